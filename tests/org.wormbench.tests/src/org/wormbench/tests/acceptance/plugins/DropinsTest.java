package org.wormbench.tests.acceptance.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.result.Exporter;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.PluginHost;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Run;

/** Drops bundles into a copy of the product, away from the checkout. */
@Isolated
class DropinsTest {
  private static PluginHost host;

  @BeforeAll
  static void install() throws IOException {
    host = PluginHost.shared();
  }

  @Test
  void theExampleAnalysesAFileOfItsOwnFormat(@TempDir Path out) throws IOException {
    host.run(out, "pose", "worm.reel", "--segmenter", "mid-grey", "--out", out)
        .succeeded()
        .said("(100%)");
    assertEquals(0, Quantiles.median(Lines.in(out).distancesTo(Lines.truthOf(Clip.crawling()))), 2);
    assertEquals(
        "reel",
        new ObjectMapper().readTree(out.resolve("run.json").toFile()).at("/input/loader").asText());
  }

  private static void loader(Path dropins, String name, String id, String more, String range)
      throws IOException {
    host.bundle(
        dropins,
        name,
        Loader.class,
        "public String id() { return \""
            + id
            + "\"; } public String help() { return \"Help.\"; }"
            + "public Support support(Path path) { throw new IllegalStateException(\"no support\"); } public Recording open(Path path) { return null; }"
            + more,
        range);
  }

  private static void exporter(Path dropins, String name, String write) throws IOException {
    host.bundle(
        dropins,
        name,
        Exporter.class,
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
    Files.copy(host.example(), dropins.resolve("twice.jar"));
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

    String listing = host.run(home, "plugins").succeeded().out();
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
        host.run(home, "pose", "worm.reel", "--out", home, "--export", "Count")
            .succeeded()
            .said("warning: The plug-in " + dropins.resolve("text.jar"));
    assertFalse(run.err().contains("\tat ") || Files.exists(home.resolve("Crash.txt")), run.err());
    assertEquals("1", Files.readString(home.resolve("Count.txt")));
    assertEquals(
        1,
        host.run(home, "pose", "worm.reel", "--out", home, "--overwrite", "--export", "Crash")
            .said("error: The plug-in " + dropins.resolve("Crash.jar") + " has a fault")
            .status());

    // A jar that is replaced or removed leaves nothing of itself behind.
    Files.delete(dropins.resolve("Faulty.jar"));
    loader(dropins, "Future", "mended", "", "[1,2)");
    listing = host.run(home, "plugins").succeeded().out();
    assertTrue(listing.contains("mended") && !listing.contains("faulty"), listing);
  }

  @Test
  void theExampleAsTheFirstReleaseBuiltItStillLoads(@TempDir Path home) throws IOException {
    Files.copy(
        Product.ROOT.resolve("tests/formats/example-plugin-1.jar"),
        Files.createDirectories(home.resolve("wormbench/dropins")).resolve("reel.jar"));
    ProcessBuilder command =
        Product.in(home, "pose", host.reel(), "--segmenter", "mid-grey", "--out", "results");
    command.environment().put("XDG_DATA_HOME", home.toString());
    Product.run(command).succeeded().said("(100%)");
  }
}
