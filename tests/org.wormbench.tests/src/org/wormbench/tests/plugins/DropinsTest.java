package org.wormbench.tests.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.result.Exporter;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Run;

/** Drops bundles into a copy of the product, away from the checkout. */
class DropinsTest {
  @TempDir static Path folder;

  private static Path product;
  private static Path api;
  private static Path example;

  @BeforeAll
  static void installAndBuildTheExample() throws IOException {
    product = Files.createDirectory(folder.resolve("my product"));
    PathUtils.copyDirectory(
        Product.COMMAND.getParent(), product, StandardCopyOption.COPY_ATTRIBUTES);
    try (Stream<Path> plugins = Files.list(product.resolve("plugins"))) {
      api =
          plugins
              .filter(jar -> jar.getFileName().toString().startsWith("org.wormbench.api_"))
              .findAny()
              .orElseThrow();
    }
    Path source = Files.createDirectory(folder.resolve("example"));
    PathUtils.copyDirectory(Product.ROOT.resolve("releng/example-plugin"), source);
    Run build =
        Product.run(
            new ProcessBuilder("mvn", "-B", "-q", "package", "-Dwormbench.api=" + api)
                .directory(source.toFile()));
    assertEquals(0, build.status(), build.out());
    example = source.resolve("target/org.example.reel-1.0.0.jar");
    Files.copy(example, product.resolve("dropins/reel.jar"));

    Clip clip = Clip.crawling();
    try (DataOutputStream reel =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("worm.reel"))))) {
      for (int number : new int[] {240, 240, 10}) {
        reel.writeInt(number);
      }
      for (int i = 0; i < clip.frameCount() * 240 * 240; i++) {
        reel.write(clip.frame(i / 240 / 240).orElseThrow().level(i % 240, i / 240 % 240));
      }
    }
  }

  /** Runs the copy, for a user whose own drop-ins are under some folder. */
  private static Run run(Path userData, Object... arguments) throws IOException {
    ProcessBuilder command = Product.in(folder, arguments);
    command.command().set(0, product.resolve("wormbench").toString());
    command.environment().put("XDG_DATA_HOME", userData.toString());
    return Product.run(command);
  }

  @Test
  void theExampleAnalysesAFileOfItsOwnFormat(@TempDir Path out) throws IOException {
    run(out, "pose", "worm.reel", "--segmenter", "mid-grey", "--out", out)
        .succeeded()
        .said("(100%)");
    assertEquals(0, Quantiles.median(Lines.in(out).distancesTo(Lines.truthOf(Clip.crawling()))), 2);
    assertEquals(
        "reel",
        new ObjectMapper().readTree(out.resolve("run.json").toFile()).at("/input/loader").asText());
  }

  /** Writes a bundle with one class, {@code lab.NAME}, that implements some service. */
  private static void bundle(
      Path dropins, String name, String implemented, String body, String range) throws IOException {
    Path source =
        Files.writeString(
            Files.createDirectories(folder.resolve("lab")).resolve(name + ".java"),
            "package lab; import org.wormbench.api.recording.*; import java.nio.file.*; public class "
                + name
                + " implements "
                + implemented
                + " {"
                + body
                + "}");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-cp", api.toString(), source.toString()));
    Manifest manifest = new Manifest();
    Map.of(
            "Manifest-Version",
            "1.0",
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "lab." + name,
            "Service-Component",
            "c.xml",
            "Import-Package",
            "org.wormbench.api,org.wormbench.api.result,org.wormbench.api.recording;version=\""
                + range
                + "\"")
        .forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(dropins.resolve(name + ".jar")), manifest)) {
      jar.putNextEntry(new ZipEntry("lab/" + name + ".class"));
      Files.copy(source.resolveSibling(name + ".class"), jar);
      jar.putNextEntry(new ZipEntry("c.xml"));
      jar.write(
          ("<component xmlns='http://www.osgi.org/xmlns/scr/v1.4.0' name='lab."
                  + name
                  + "'><implementation xmlns='' class='lab."
                  + name
                  + "'/><service xmlns=''><provide interface='"
                  + implemented
                  + "'/></service></component>")
              .getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void loader(Path dropins, String name, String id, String more, String range)
      throws IOException {
    bundle(
        dropins,
        name,
        Loader.class.getName(),
        "public String id() { return \""
            + id
            + "\"; } public String help() { return \"Help.\"; }"
            + "public Support support(Path path) { throw new IllegalStateException(\"no support\"); } public Recording open(Path path) { return null; }"
            + more,
        range);
  }

  private static void exporter(Path dropins, String name, String write) throws IOException {
    bundle(
        dropins,
        name,
        Exporter.class.getName(),
        "public String id() { return \""
            + name
            + "\"; } public String help() { return \"Help.\"; }"
            + "public String fileName() { return id() + \".txt\"; } public void write(org.wormbench.api.result.PoseResult result, Path file) throws java.io.IOException {"
            + write
            + "}",
        "[1,2)");
  }

  @Test
  void brokenBundlesAreListedWithTheirReasonsAndStopNothing(@TempDir Path home) throws IOException {
    Path dropins = Files.createDirectories(home.resolve("wormbench/dropins"));
    Files.writeString(dropins.resolve("text.jar"), "no jar");
    new JarOutputStream(Files.newOutputStream(dropins.resolve("plain.jar"))).close();
    Files.copy(example, dropins.resolve("twice.jar"));
    loader(dropins, "Future", "future", "", "[9,10)");
    loader(
        dropins,
        "Stillborn",
        "stillborn",
        "public Stillborn() { throw new IllegalStateException(\"no licence\"); }",
        "[1,2)");
    loader(dropins, "Usurper", "video", "", "[1,2)");
    loader(dropins, "Faulty", "faulty", "", "[1,2)");
    exporter(dropins, "Count", "Files.writeString(file, \"\" + result.tracks().size());");
    exporter(dropins, "Crash", "throw new IllegalStateException(\"oops\");");

    String listing = run(home, "plugins").succeeded().out();
    for (String line :
        List.of(
            "reel +\\[reel.jar\\] A .reel file",
            "video +\\[built in\\]",
            "text.jar: FAILED: it cannot be read",
            "plain.jar: FAILED: it is a plain jar",
            "twice.jar: FAILED: .* installed already",
            "Future.jar: FAILED: it needs .*recording",
            "Stillborn.jar\\] FAILED: .*no licence",
            "Usurper.jar\\] FAILED: its id 'video' is taken")) {
      assertTrue(Pattern.compile(line).matcher(listing).find(), line + " in " + listing);
    }
    Run run =
        run(home, "pose", "worm.reel", "--out", home, "--export", "Count")
            .succeeded()
            .said("warning: The plug-in " + dropins.resolve("text.jar"));
    assertFalse(run.err().contains("\tat ") || Files.exists(home.resolve("Crash.txt")), run.err());
    assertEquals("1", Files.readString(home.resolve("Count.txt")));
    assertEquals(
        1,
        run(home, "pose", "worm.reel", "--out", home, "--overwrite", "--export", "Crash")
            .said("error: The plug-in " + dropins.resolve("Crash.jar") + " has a fault")
            .status());

    // A jar that is replaced or removed leaves nothing of itself behind.
    Files.delete(dropins.resolve("Faulty.jar"));
    loader(dropins, "Future", "mended", "", "[1,2)");
    listing = run(home, "plugins").succeeded().out();
    assertTrue(listing.contains("mended") && !listing.contains("faulty"), listing);
  }
}
