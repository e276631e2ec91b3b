package org.wormbench.tests.acceptance.plugins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.command.Command;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.PluginHost;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** A lab's commands, measures and post-processors, and programs that use Wormbench's results. */
@Isolated
class ExtensionsTest {
  private static final String NAMES =
      "public String id() { return \"%s\"; } public String help() { return \"Help.\"; }";
  private static final String PASS =
      "public PoseSeries apply(PoseSeries s, Footage f, PostSettings t, org.wormbench.api.Progress p) {%s}";
  private static final Clip CLIP = Clip.crawling();
  @TempDir static Path shared;
  private static PluginHost host;
  private static Path video;
  private static Path poses;
  @TempDir Path home;

  @BeforeAll
  static void findPoses() throws IOException {
    host = PluginHost.shared();
    video = RecordingFiles.video(CLIP, shared.resolve("worm.mkv"));
    poses = shared.resolve("poses");
    Run.of("pose", video, "--out", poses).succeeded();
  }

  private Path dropins() {
    return home.resolve("wormbench/dropins");
  }

  private static double lastNumber(String line) {
    return Double.parseDouble(line.strip().replaceFirst(" px$", "").replaceFirst("(?s).* ", ""));
  }

  private static double[] lengths() {
    return Rows.of(poses.resolve("frames.csv")).numbers("length_px");
  }

  @Test
  void theExamplesCommandIsListedAndRuns() throws IOException {
    assertTrue(
        host.run(home, "--help")
            .succeeded()
            .out()
            .matches("(?s).*lengths +Lists each worm's mean length.*"));
    assertTrue(host.run(home, "lengths", "--help").succeeded().out().contains("--max-error"));
    assertEquals(
        StatUtils.mean(lengths()),
        lastNumber(host.run(home, "lengths", poses).succeeded().said("Quality: good").out()),
        0.06);
    host.run(home, "lengths", home).failed(2, "holds no finished result");
  }

  @Test
  void theExamplesMeasureIsComparedAndFaultyOnesAreNamed() throws IOException {
    String column =
        "public List<Column> columns(String unit) { return List.of(new Column(\"%s\", \"Label\", \"Help.\", true, false, worm -> 1 / (worm.rows() - %s))); }";
    host.bundle(
        dropins(),
        "Divider",
        Measure.class,
        NAMES.formatted("divider") + column.formatted("ratio", "worm.rows()"),
        "[1,2)");
    host.bundle(
        dropins(),
        "Namesake",
        Measure.class,
        NAMES.formatted("namesake") + column.formatted("quality", "0"),
        "[1,2)");
    Path copy = Files.copy(poses.resolve("poses.wcon"), home.resolve("copy.wcon"));
    Path out = home.resolve("out");
    host.run(
            home,
            "behavior",
            poses,
            copy,
            "--group",
            "a",
            "--group",
            "b",
            "--min-track",
            1,
            "--out",
            out)
        .succeeded()
        .said(
            "The measure 'divider' of the plug-in " + dropins().resolve("Divider.jar") + " failed",
            "/ by zero",
            "Its column 'quality' cannot be used");
    Rows summary = Rows.of(out.resolve("summary.csv"));
    double truth =
        IntStream.range(0, CLIP.frameCount())
            .mapToObj(frame -> CLIP.truth(frame).tangentAngles())
            .flatMapToDouble(
                angles ->
                    DoubleStream.of(angles).map(angle -> Math.abs(angle - StatUtils.mean(angles))))
            .average()
            .orElseThrow();
    assertArrayEquals(new double[] {truth, truth}, summary.numbers("mean_bend_rad"), 0.03);
    assertEquals("good", summary.texts("quality").get(0));
    assertFalse(summary.all().get(0).isMapped("ratio"));
    assertEquals(
        1, Rows.of(out.resolve("comparisons.csv")).where("measure", "mean_bend_rad").all().size());
  }

  @Test
  void aFaultyCommandIsNamedAndTakesNoBuiltInName() throws IOException {
    String command =
        "public record Options() {} public %s() { super(\"%s\", Options.class, \"Help.\"); } public Outcome run(Options o, org.wormbench.api.Progress p) { throw new AssertionError(\"oops\"); }";
    for (String[] names :
        new String[][] {{"Crash", "assay crash"}, {"Family", "detect"}, {"Member", "pose more"}}) {
      host.bundle(
          dropins(), names[0], Command.class, command.formatted(names[0], names[1]), "[1,2)");
    }
    host.run(home, "assay", "crash")
        .failed(
            1,
            "The command 'assay crash' of the plug-in " + dropins().resolve("Crash.jar"),
            "oops");
    String listing = host.run(home, "plugins").succeeded().out();
    assertTrue(
        listing.contains("its id 'detect' is taken")
            && listing.contains("its id 'pose more' is taken"),
        listing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pose", "track"})
  void aLabsPostProcessorChangesThePosesAndAFaultyOneIsSkipped(String command) throws IOException {
    host.bundle(
        dropins(),
        "Dropper",
        PostProcessor.class,
        NAMES.formatted("dropper")
            + PASS.formatted(
                "return s.withRows(row -> row == 7 || row == 8 ? List.of() : s.rows().get(row));"),
        "[1,2)");
    host.bundle(
        dropins(),
        "Crash",
        PostProcessor.class,
        NAMES.formatted("crash") + PASS.formatted("return null;"),
        "[1,2)");
    host.run(
            home,
            command,
            video,
            "--out",
            home.resolve("out"),
            "--post-processor",
            "crash",
            "--post-processor",
            "dropper")
        .succeeded()
        .said("The post-processor 'crash' of the plug-in");
    assertEquals(
        List.of("7", "8"),
        Rows.of(home.resolve("out/frames.csv")).where("status", "poor_fit").texts("frame"));
  }

  @Test
  void builtInPostProcessorsFillADroppedPostureAndScoreIt() throws IOException {
    host.bundle(
        dropins(),
        "Dropper",
        PostProcessor.class,
        NAMES.formatted("dropper")
            + PASS.formatted("return s.withRows(row -> row == 7 ? List.of() : s.rows().get(row));"),
        "[1,2)");
    List<Object> line = new ArrayList<>(List.of("pose", video, "--out", home.resolve("out")));
    Stream.of("dropper", "spline", "savitzky-golay", "image-error", "head-tail")
        .forEach(id -> line.addAll(List.of("--post-processor", id)));
    host.run(home, line.toArray()).succeeded().said("(100%)", "'head-tail' gives no posture");
    assertEquals(0, StatUtils.max(Lines.in(home.resolve("out")).distancesTo(Lines.in(poses))), 1.5);
    assertEquals(
        0, StatUtils.max(Rows.of(home.resolve("out/frames.csv")).numbers("image_error")), 0.15);
    Run.of("track", video, "--out", home.resolve("none"), "--post-processor", "blur")
        .failed(2, "There is no postprocessor 'blur'", "savitzky-golay");
  }

  @Test
  void thePythonExampleReadsAResult() throws IOException {
    String printed =
        Product.run(
                new ProcessBuilder(
                    "python3",
                    Product.ROOT.resolve("releng/examples/read_results.py").toString(),
                    poses.toString()))
            .succeeded()
            .out();
    assertTrue(printed.startsWith("quality good\nresolved " + CLIP.frameCount() + " of "), printed);
    assertEquals(Quantiles.median(lengths()), lastNumber(printed), 0.02);
  }

  @Test
  void theJavaExampleRunsAnAnalysisWithThreeJars() throws IOException {
    String jars =
        host.jar("org.wormbench.embedded")
            + ":"
            + host.jar("org.wormbench.api")
            + ":"
            + host.jar("org.eclipse.osgi");
    Run run =
        Product.run(
                new ProcessBuilder(
                    Stream.of(
                            Path.of(System.getProperty("java.home"), "bin/java"),
                            "-cp",
                            jars,
                            Product.ROOT.resolve("releng/examples/RunAnalysis.java"),
                            host.product(),
                            video,
                            home)
                        .map(String::valueOf)
                        .toList()))
            .succeeded();
    assertTrue(
        run.out().startsWith("quality good\nposes " + CLIP.frameCount() + "\nwaves "), run.out());
    Rows summary = Rows.of(home.resolve("behavior/summary.csv"));
    assertEquals(summary.numbers("forward_waves_per_min")[0], lastNumber(run.out()));
    assertTrue(summary.all().get(0).isMapped("mean_bend_rad"), "Plug-ins are loaded too");
    assertEquals(
        Files.readString(poses.resolve("frames.csv")),
        Files.readString(home.resolve("poses/frames.csv")));
  }
}
