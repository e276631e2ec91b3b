package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.FileSystemShim;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WorkbenchPage;

@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Isolated
class WorkbenchTest {
  private static final Clip CLIP =
      Clip.of(
              SimulatedRig.BRIGHT_FIELD,
              1,
              CrawlMove.FORWARD,
              CrawlMove.REVERSAL,
              CrawlMove.FORWARD)
          .changing(i -> i == 60, frame -> RecordingFiles.frame(240, 240, (x, y) -> 190));
  private static final int SIDE = 240;

  @TempDir Path folder;
  private Path video;
  private Path results;

  @BeforeEach
  void film() throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    video = RecordingFiles.video(CLIP, folder.resolve("worm & co's.mkv"));
    results = folder.resolve("worm & co's.mkv-poses");
  }

  @Test
  void aVideoIsOpenedRunCorrectedSavedReopenedAndExported() throws IOException {
    List<Centerline> found;
    try (WorkbenchPage page = new WorkbenchPage()) {
      page.driver().press("Open…");
      page.chooseFile("Open recordings", video);
      page.shows(0).row("worm & co's.mkv\\|ready\\|10\\|.*");
      page.driver().press("Find poses");
      page.row(".*\\|done\\|.*");
      page.draws("Video", Palette.VERMILION).draws("Seek bar", Palette.ORANGE);
      found = Lines.in(results).lines();
      Canvas plot = page.driver().canvas("Pose plot");
      page.driver().drag(plot, 0, new Point(page.driver().ask(plot::getSize).x - 1, 20));
      page.shows(CLIP.frameCount() - 1)
          .goTo(50)
          .choose("Next doubtful frame")
          .shows(60)
          .says("no centerline");
      redraw(page, 60);
      page.goTo(10)
          .choose("Start a stretch here")
          .goTo(19)
          .choose("End the stretch here")
          .choose("Flip head and tail")
          .says("set the head in frames 10–19")
          .isUnsaved(true);
      page.choose("Drop the tool or the stretch")
          .goTo(30)
          .choose("Reject")
          .says("rejected frame 30")
          .choose("Undo")
          .says("Undone")
          .choose("Redo")
          .says("Redone");
      page.goTo(31)
          .choose("Reject")
          .says("rejected frame 31")
          .choose("Undo")
          .says("Undone: rejected frame 31");
      page.choose("Quit")
          .answer("not saved", "Cancel")
          .choose("Quit")
          .answer("not saved", "Save")
          .ends();
    }
    List<Centerline> saved = Lines.in(results).lines();
    assertEquals(0, saved.get(15).meanDistance(found.get(15).reversed()), 0.01);
    assertEquals(
        Arrays.asList(found.get(20), null, found.get(31)),
        Arrays.asList(saved.get(20), saved.get(30), saved.get(31)));
    assertEquals(0, saved.get(60).meanDistance(CLIP.truth(60)), 2);
    reopenUndoAndExport();
  }

  private void reopenUndoAndExport() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage()) {
      page.driver()
          .drag(
              page.driver()
                  .find(
                      Label.class,
                      "recent work",
                      label -> label.getText().equals("worm && co's.mkv")),
              0,
              new Point(1, 1));
      page.shows(0)
          .draws("Seek bar", Palette.GREEN)
          .isUnsaved(false)
          .choose("Undo")
          .says("Undone: rejected frame 30")
          .choose("Export frames.csv…");
      page.chooseFile("Export", folder.resolve("exported.csv"));
      page.says("Wrote").driver().tool("Export what is shown");
      page.driver().choice("Figure as SVG…");
      page.chooseFile("Export", folder.resolve("figure.svg"));
      page.says("figure.svg.").choose("Quit").answer("not saved", "Discard").ends();
    }
    assertEquals("resolved", Rows.of(folder.resolve("exported.csv")).texts("status").get(30));
    assertEquals("rejected", Rows.of(results.resolve("frames.csv")).texts("status").get(30));
    assertTrue(Files.readString(folder.resolve("figure.svg")).contains("Time (s)"));
    assertFalse(Files.exists(results.resolve(EditLog.UNSAVED)));
  }

  private static void redraw(WorkbenchPage page, int frame) {
    Canvas screen = page.choose("Redraw the centerline").driver().canvas("Video");
    for (int point = 0; point < Centerline.POINTS; point += 4) {
      page.driver()
          .drag(
              screen,
              0,
              page.inVideo(SIDE, CLIP.truth(frame).x(point), CLIP.truth(frame).y(point)));
    }
    page.driver().send(screen, SWT.KeyDown, event -> event.character = SWT.CR);
    page.says("drew frame " + frame);
  }

  @Test
  void theScaleTheRegionAndTheStretchReachACommandLineThatRuns() throws IOException {
    String command;
    try (WorkbenchPage page = new WorkbenchPage(video)) {
      Canvas screen = page.shows(0).driver().canvas("Video");
      page.choose("Measure the scale")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 20, 100), page.inVideo(SIDE, 220, 100));
      page.answer("pixels long", 1600)
          .choose("Choose a region")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 10, 20), page.inVideo(SIDE, 400, 230));
      page.set("--frames", "nine")
          .answer("“Frames” cannot be 'nine'", "OK")
          .goTo(5)
          .choose("Start a stretch here")
          .goTo(40)
          .choose("End the stretch here")
          .choose("Analyse only the marked stretch");
      command = page.commandLine("--frames 5-40");
      assertTrue(command.contains("--region"), command);
    }
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", command);
    shell
        .environment()
        .merge("PATH", Product.COMMAND.getParent().toString(), (old, own) -> own + ":" + old);
    Product.run(shell).succeeded();
    Rows frames = Rows.of(results.resolve("frames.csv"));
    assertArrayEquals(
        IntStream.rangeClosed(5, 40).asDoubleStream().toArray(), frames.numbers("frame"));
    assertEquals(0.5, frames.numbers("time_s")[0]);
    assertEquals(CLIP.truth(5).centreY(), frames.numbers("centre_y_px")[0], 1.5);
    assertEquals(8, frames.numbers("length_um")[0] / frames.numbers("length_px")[0], 0.1);
  }

  @Test
  void jobsCanBeStoppedAndClosingAsksAboutThem() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(video)) {
      page.shows(0).driver().tab("Train");
      page.set("--out", folder.resolve("model")).set("--samples", 128).driver().press("Start");
      page.choose("Find poses").row(".*\\|queued\\|.*");
      page.driver().tab("Jobs");
      page.driver().press("Stop this job");
      page.draws("Loss curve", Palette.VERMILION).row("Poses of.*\\|cancelled");
      page.set("--samples", 10_000_000).driver().press("Start");
      page.says("Training")
          .choose("Quit")
          .answer("1 job will be stopped", "Cancel")
          .driver()
          .tool("Stop the job");
      page.row("pretrain\\|cancelled");
    }
    assertFalse(Files.exists(results));
    assertTrue(Files.exists(folder.resolve("model/best.safetensors")));
  }

  @Test
  void aProjectMovesAndItsVideoIsRelinkedAfterBadInput() throws IOException {
    Path home = Files.createDirectory(folder.resolve("home"));
    Files.move(video, home.resolve("a.mkv"));
    Files.writeString(home.resolve("b.mp4"), "no video");
    Run.of("pose", home.resolve("a.mkv"), "--out", home.resolve("a.mkv-poses")).succeeded();
    try (WorkbenchPage page = new WorkbenchPage(home.resolve("b.mp4"))) {
      page.answer("b.mp4", "OK").drop(home).shows(0).row("b.mp4\\|bad file.*");
      page.typeIntoCell("a.mkv.*", 3, "8,5")
          .answer("without a comma", "OK")
          .typeIntoCell("a.mkv.*", 4, "N2")
          .row("a.mkv\\|done.*N2");
      page.choose("Analyse behaviour").says("1 reversal").select("reversal.*");
      page.shows(
              (int)
                  Rows.of(home.resolve("behavior/events.csv"))
                      .where("event", "reversal")
                      .numbers("first_frame")[0])
          .choose("Dark theme")
          .draws("Ethogram", 0x24272b)
          .choose("Save");
      page.chooseFile("Save the project", home.resolve("plates"));
      page.isUnsaved(false);
    }
    Path moved = Files.move(home, folder.resolve("moved"));
    Path elsewhere = Files.move(moved.resolve("a.mkv"), folder.resolve("renamed.mkv"));
    try (WorkbenchPage page = new WorkbenchPage(moved.resolve("plates.wormbench"))) {
      page.row("a.mkv\\|missing.*N2");
      page.draws("Pose plot", 0x24272b).choose("Relink recording…");
      page.chooseFile("Where is", elsewhere);
      page.shows(0).draws("Video", Palette.VERMILION).isUnsaved(true).driver().tab("Behaviour");
      page.row("reversal.*");
      page.driver().tab("Plug-ins");
      page.select("Segmenter\\|auto\\|built in");
    }
  }

  @Test
  void theInstalledProductKeepsEditsThroughAKillAndSavesThemUnderWindowsRules() throws IOException {
    Run.of("pose", video, "--out", results).succeeded();
    ProcessBuilder command =
        Product.in(folder, "workbench", results)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("said.txt").toFile());
    command.environment().put("DISPLAY", VirtualDisplay.name());
    FileSystemShim.under(folder, "windows", command);
    Process first = command.start();
    int rejected;
    try {
      VirtualDisplay.focus("mkv – Wormbench");
      // The click is in the middle of the pose plot. It does nothing until the result is open.
      rejected =
          VirtualDisplay.await(
              "an edit on disk",
              () -> {
                VirtualDisplay.xdotool(
                    "mousemove", 520, 600, "click", 1, "key", "Left", "key", "x", "sleep", 1);
                return EditLog.read(results.resolve(EditLog.UNSAVED)).stream()
                    .flatMap(edits -> edits.all().stream())
                    .map(edit -> edit.frames().first())
                    .filter(frame -> frame > 0)
                    .findAny();
              });
    } finally {
      first.destroyForcibly().onExit().join();
    }
    Process second = command.start();
    try {
      VirtualDisplay.focus("^\\*.*mkv – Wormbench");
      VirtualDisplay.xdotool("key", "ctrl+s");
      VirtualDisplay.until(
          "the edit to be saved", () -> Files.notExists(results.resolve(EditLog.UNSAVED)));
      VirtualDisplay.xdotool("key", "ctrl+q");
      VirtualDisplay.until("the product to end", () -> !second.isAlive());
    } finally {
      second.destroyForcibly();
    }
    assertEquals(0, second.exitValue());
    assertEquals("", Files.readString(folder.resolve("said.txt")));
    assertEquals("rejected", Rows.of(results.resolve("frames.csv")).texts("status").get(rejected));
    assertEquals(CLIP.frameCount() / 2.0, rejected, 10);
  }

  @Test
  void withoutADisplayItSaysSo() throws IOException {
    ProcessBuilder command = Product.in(folder, "workbench");
    command.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
    command.environment().put("GDK_BACKEND", "x11");
    Product.run(command).failed(1, "cannot open a window", "Every other command works");
    Run.of("workbench", folder.resolve("nothing")).failed(2, "does not exist");
  }
}
