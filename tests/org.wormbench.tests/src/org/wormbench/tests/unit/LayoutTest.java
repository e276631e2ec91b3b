package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.wormbench.tests.support.Product;

/** Holds the source to the layout that docs/development.md describes. */
class LayoutTest {
  private static final List<String> LAYERS =
      List.of("api", "platform", "io", "methods", "commands", "apps");
  private static final Pattern OWN_TYPE = Pattern.compile("(org\\.wormbench[a-z0-9.]*)\\.[A-Z]");
  private static List<Source> sources;

  private record Source(
      String layer,
      String bundle,
      String pack,
      long lines,
      boolean isComponent,
      Set<String> uses) {}

  @BeforeAll
  static void readTheSources() throws IOException {
    Path bundles = Product.ROOT.resolve("bundles");
    sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(bundles)) {
      for (Path file :
          files
              .map(bundles::relativize)
              .filter(path -> path.toString().matches("[^/]+/[^/]+/src/.*\\.java"))
              .toList()) {
        String text = Files.readString(bundles.resolve(file));
        String code = text.replaceAll("(?s)/\\*.*?\\*/", "");
        sources.add(
            new Source(
                file.getName(0).toString(),
                file.getName(1).toString(),
                file.subpath(3, file.getNameCount() - 1).toString().replace('/', '.'),
                text.lines().count(),
                code.contains("@Component"),
                OWN_TYPE
                    .matcher(code)
                    .results()
                    .map(match -> match.group(1))
                    .collect(Collectors.toSet())));
      }
    }
  }

  /** What each package, bundle or layer uses of the others. */
  private static Map<String, Set<String>> dependencies(Function<Source, String> part) {
    Map<String, String> owners =
        sources.stream().collect(Collectors.toMap(Source::pack, part, (one, same) -> one));
    Map<String, Set<String>> graph = new TreeMap<>();
    sources.forEach(
        source ->
            source.uses().stream()
                .map(owners::get)
                .filter(other -> !other.equals(part.apply(source)))
                .forEach(graph.computeIfAbsent(part.apply(source), key -> new TreeSet<>())::add));
    return graph;
  }

  /**
   * Removes the nodes that depend on nothing, again and again. What is left lies on or before a
   * cycle.
   */
  private static Set<String> blockedByCycles(Map<String, Set<String>> graph) {
    Set<String> left = new TreeSet<>(graph.keySet());
    for (int round = 0; round < graph.size(); round++) {
      left.removeIf(node -> Collections.disjoint(graph.get(node), left));
    }
    return left;
  }

  @Test
  void noPackageOrBundleIsInACycle() {
    assertEquals(
        Set.of("a", "b"),
        blockedByCycles(Map.of("a", Set.of("b", "c"), "b", Set.of("a"), "c", Set.of())));
    assertTrue(
        dependencies(Source::pack).get("org.wormbench.pose").contains("org.wormbench.body.model"));
    assertEquals(Set.of(), blockedByCycles(dependencies(Source::pack)));
    assertEquals(Set.of(), blockedByCycles(dependencies(Source::bundle)));
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    dependencies(Source::layer)
        .forEach(
            (layer, used) ->
                assertTrue(
                    LAYERS.subList(0, LAYERS.indexOf(layer)).containsAll(used),
                    layer + " uses " + used));
  }

  @Test
  void noBundleHasOverTwelvePerCentOfTheSource() {
    long total = sources.stream().mapToLong(Source::lines).sum();
    sources.stream()
        .collect(Collectors.groupingBy(Source::bundle, Collectors.summingLong(Source::lines)))
        .forEach(
            (bundle, lines) ->
                assertTrue(
                    lines <= 0.12 * total, bundle + " has " + lines + " of " + total + " lines"));
  }

  @Test
  void aBundleWithAComponentStartsLazilyOrItsServiceWouldBeMissing() throws IOException {
    for (Source source : sources.stream().filter(Source::isComponent).toList()) {
      Path manifest =
          Product.ROOT.resolve(
              Path.of("bundles", source.layer(), source.bundle(), "META-INF/MANIFEST.MF"));
      assertTrue(
          Files.readString(manifest).contains("Bundle-ActivationPolicy: lazy"), source.bundle());
    }
  }
}
