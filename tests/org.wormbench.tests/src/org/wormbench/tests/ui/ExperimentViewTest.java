package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.commands.compare.GroupFigure;
import org.wormbench.project.Project;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Desktop;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class ExperimentViewTest {
  private static final String BENDS = "bend_cycles_per_min";

  @TempDir Path folder;

  private Path videos;

  /** The second group is filmed at every other frame, so it seems twice as fast. */
  private List<String> film() throws IOException {
    videos = Files.createDirectory(folder.resolve("videos"));
    List<String> names = new ArrayList<>();
    Clip clip = Encounter.scattered(1, 240, 40, 1).film(false, 1);
    for (int i = 0; i < 12; i++) {
      int start = i % 6;
      int step = 1 + i / 6;
      names.add((step == 1 ? "N2" : "flp-1") + "_" + start + ".mkv");
      RecordingFiles.video(
          Clip.of(
              IntStream.range(0, 16)
                  .mapToObj(frame -> clip.frame(start + step * frame).orElseThrow())
                  .toList(),
              Encounter.RATE),
          videos.resolve(names.get(i)));
    }
    return names;
  }

  private Map<String, String> analyses() throws IOException {
    Map<String, String> records = new TreeMap<>();
    try (Stream<Path> folders = Files.list(videos.resolve("comparison/recordings"))) {
      for (Path each : folders.toList()) {
        records.put(each.getFileName().toString(), Files.readString(each.resolve("run.json")));
      }
    }
    return records;
  }

  @Test
  void aFolderBecomesAFigureAndAnEditRedoesOneRecording() throws IOException {
    List<String> names = film();
    try (WorkbenchPage page = new WorkbenchPage()) {
      // Eleven actions lead to the figure; the rest is waiting.
      page.drop(videos).tab("Analyse").set("--min-track", 1).shows(0).tab("Experiment");
      value(page, "{group}_*").press("From names").press("Bring up to date");
      VirtualDisplay.until(
          "half of the poses", () -> Files.exists(videos.resolve("N2_5.mkv-poses/run.json")));
      VirtualDisplay.until(
          "the last poses", () -> Files.exists(videos.resolve("flp-1_5.mkv-poses/run.json")));
      page.driver().pick("Bend cycles");
      page.driver().tool("Export this comparison");
      page.driver().choice("As SVG…");
      page.chooseFile("Export", folder.resolve("figure.svg")).says("Wrote");
      agreesWithTheCommandLine(names);
      opensAWormFromItsDot(page);
      Map<String, String> before = analyses();
      page.choose("Flip head and tail")
          .says("set the head")
          .tab("Compare")
          .says("Out of date")
          .tab("Experiment")
          .row("flp-1_..mkv\\|stale.*");
      page.press("Bring up to date").says("Analysed 1 of 12");
      assertEquals(
          1,
          analyses().entrySet().stream()
              .filter(record -> !before.entrySet().contains(record))
              .count());
      page.tab("Review")
          .press("Exclude…")
          .reply("Why exclude", "<b>dried out</b>")
          .row("flp-1_..mkv\\|all\\|excluded.*");
      page.choose("Bring up to date").says("Analysed 0 of 11").driver().pick("Figure: heat-map");
      page.draws("Figure", 0xffffff);
    }
    assertTrue(
        Files.readString(videos.resolve("comparison/report.html"))
            .contains("Reason: &lt;b&gt;dried out"));
    assertEquals(
        List.of("5"),
        Rows.of(videos.resolve("comparison/comparisons.csv")).where("measure", BENDS).texts("n"));
  }

  private void agreesWithTheCommandLine(List<String> names) throws IOException {
    Run.of(
            Stream.concat(
                    Stream.of("behavior", "--min-track", 1, "--out", folder.resolve("typed")),
                    names.stream()
                        .flatMap(
                            name ->
                                Stream.of(
                                    videos.resolve(name + "-poses"),
                                    "--group",
                                    name.split("_")[0])))
                .toArray())
        .succeeded();
    Rows typed = Rows.of(folder.resolve("typed/comparisons.csv"));
    Rows shown = Rows.of(videos.resolve("comparison/comparisons.csv"));
    assertEquals(Set.copyOf(typed.texts("measure")), Set.copyOf(shown.texts("measure")));
    // The comparison reads measures that were written with six digits.
    for (String measure : typed.texts("measure")) {
      for (String column :
          List.of("n", "control_n", "mean", "control_mean", "difference_low", "p", "q")) {
        double expected = typed.where("measure", measure).numbers(column)[0];
        assertEquals(
            expected,
            shown.where("measure", measure).numbers(column)[0],
            Double.isNaN(expected) ? 0 : 1e-6 + 1e-3 * Math.abs(expected),
            measure + " " + column);
      }
    }
    Rows bends = typed.where("measure", BENDS);
    assertEquals(List.of("yes"), bends.texts("discovery"));
    assertTrue(
        Files.readString(folder.resolve("figure.svg"))
            .contains(GroupFigure.stated("q", bends.numbers("q")[0]).replace("<", "&lt;")));
  }

  private static void opensAWormFromItsDot(WorkbenchPage page) {
    WidgetDriver driver = page.draws("Groups", Palette.ofGroup(1)).driver();
    driver.drag(
        driver.canvas("Groups"),
        0,
        driver.pointsOf(driver.canvas("Groups"), Palette.ofGroup(1)).get(0));
    driver.find(
        Shell.class,
        "a recording of the second group",
        shell -> shell.getText().contains("flp-1_"));
    page.draws("Video", Palette.VERMILION);
  }

  @Test
  void cellsArePastedAndOutlastAKillAndABadTableChangesNothing() throws IOException {
    videos = Files.createDirectory(folder.resolve("tracks"));
    for (String name : List.of("a", "b")) {
      Files.copy(
          Product.ROOT.resolve("tests/formats/pose-1/poses.wcon"), videos.resolve(name + ".wcon"));
    }
    ProcessBuilder command =
        Product.in(folder, "workbench", videos)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("said.txt").toFile());
    command.environment().put("DISPLAY", VirtualDisplay.name());
    Process first = command.start();
    try {
      VirtualDisplay.until(
          "a copy of the project",
          () ->
              Stream.ofNullable(UserFolders.data().resolve("recovery").toFile().list())
                  .flatMap(Stream::of)
                  .anyMatch(name -> name.startsWith(first.pid() + "-")));
    } finally {
      first.destroyForcibly().onExit().join();
    }
    Path file = videos.resolve("plates.wormbench");
    try (WorkbenchPage page = new WorkbenchPage()) {
      Desktop desktop = new Desktop(page.isUnsaved(true).tab("Experiment").driver());
      desktop.copy("file\tgroup\tfps\na\tN2\tfast\nc\tN2\t5\n");
      page.press("Paste")
          .says("Row 2, column 3")
          .answer("Row 3, column 1: 'c' is no recording", "OK")
          .row("a.wcon\\|tracks\\|\\|\\|.*");
      desktop.copy("N2\tp1\r\nunc-2\tp2\r\n");
      page.press("Paste").row("b.wcon\\|tracks\\|\\|unc-2\\|p2.*");
      page.choose("Save project as…").chooseFile("Save the project", file).isUnsaved(false);
      page.driver().pick("Dose");
      value(page, "2.5").press("Fill").tab("Analyse").set("--min-reversal", 0.25).isUnsaved(true);
      Path copy = videos.resolve("plates.wormbench-unsaved");
      VirtualDisplay.until(
          "the copy",
          () ->
              Files.exists(copy)
                  && !Project.read(copy).settings().isEmpty()
                  && Project.read(copy).entries().get(1).dose().isPresent());
      Files.copy(copy, folder.resolve("as a kill leaves it"));
    }
    Files.move(folder.resolve("as a kill leaves it"), videos.resolve("plates.wormbench-unsaved"));
    try (WorkbenchPage page = new WorkbenchPage(file)) {
      page.isUnsaved(true).tab("Experiment").row("b.wcon\\|tracks\\|\\|unc-2\\|p2\\|\\|2.5.*");
      page.tab("Analyse").commandLine("--min-reversal 0.25");
    }
  }

  private static WorkbenchPage value(WorkbenchPage page, String words) {
    page.driver()
        .enter(
            page.driver()
                .find(Text.class, "the value", text -> text.getMessage().startsWith("A value")),
            words);
    return page;
  }
}
