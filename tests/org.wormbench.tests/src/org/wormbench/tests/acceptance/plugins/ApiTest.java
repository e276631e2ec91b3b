package org.wormbench.tests.acceptance.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.wormbench.api.Service;
import org.wormbench.api.ui.View;
import org.wormbench.embedded.Wormbench;
import org.wormbench.tests.support.Product;

/**
 * Holds the API to the signatures that have been released. A line of {@code api-1.txt} is never
 * removed or changed; a new member adds one.
 */
class ApiTest {
  private static final Path RELEASED = Product.ROOT.resolve("tests/formats/api-1.txt");

  private static Set<String> signatures() throws ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    for (Class<?> member : List.of(Service.class, View.class, Wormbench.class)) {
      Bundle bundle = FrameworkUtil.getBundle(member);
      for (String file :
          bundle
              .adapt(BundleWiring.class)
              .listResources(
                  "org/wormbench",
                  "*.class",
                  BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE)) {
        Class<?> type = bundle.loadClass(file.replace(".class", "").replace('/', '.'));
        if (Modifier.isPublic(type.getModifiers())) {
          signatures(type)
              .map(
                  line ->
                      line.replaceAll("\\b(java\\.(lang|util|io)|org\\.wormbench\\.api)\\.", ""))
              .forEach(lines::add);
        }
      }
    }
    return lines;
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.<Executable>concat(
                Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
            .filter(
                member ->
                    (Modifier.isPublic(member.getModifiers())
                            || Modifier.isProtected(member.getModifiers()))
                        && !member.isSynthetic()
                        && !member.getName().matches("equals|hashCode|toString"))
            .map(Executable::toGenericString);
    // A new abstract method breaks every bundle that implements the interface, so their number is
    // fixed.
    long demands =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .count();
    return Stream.of(
            Stream.of(type.toGenericString() + (demands == 0 ? "" : " demands " + demands)),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .map(parent -> type.getName() + " is a " + parent.getTypeName()),
            Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .map(Field::toGenericString),
            members)
        .flatMap(lines -> lines);
  }

  @Test
  void keepsEveryReleasedSignatureAndRecordsEachNewOne()
      throws IOException, ClassNotFoundException {
    Set<String> current = signatures();
    Files.write(Product.ROOT.resolve("tests/org.wormbench.tests/target/api.txt"), current);
    List<String> released = Files.readAllLines(RELEASED);
    assertEquals(
        List.of(),
        released.stream().filter(line -> !current.contains(line)).toList(),
        "Released bundles need these");
    assertEquals(
        List.of(),
        current.stream().filter(line -> !released.contains(line)).toList(),
        "Add these to " + RELEASED + ", and raise their package's minor version");
  }
}
