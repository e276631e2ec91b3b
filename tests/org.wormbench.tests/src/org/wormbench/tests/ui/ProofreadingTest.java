package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.report.chart.Palette;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

class ProofreadingTest {
  private static final int SIDE = 240;
  @TempDir Path folder;
  private Path results;

  @BeforeEach
  void findPoses() throws IOException {
    Path video =
        RecordingFiles.video(
            Clip.crawling()
                .keeping(frame -> frame < 20)
                .changing(i -> i == 0, frame -> RecordingFiles.frame(SIDE, SIDE, (x, y) -> 190)),
            folder.resolve("worm.mkv"));
    results = folder.resolve("worm.mkv-poses");
    Run.of("pose", video, "--out", results).succeeded();
  }

  private static void type(WorkbenchPage page, Control control, String text) {
    page.driver().display().syncExec(control::forceFocus);
    VirtualDisplay.xdotool("type", "--delay", 3, text);
  }

  private List<PoseEdit> edits() {
    return EditLog.read(results.resolve(EditLog.UNSAVED)).map(EditLog::all).orElse(List.of());
  }

  @Test
  void keysActOnlyOnThePartThatHasTheFocus() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(results)) {
      WidgetDriver driver = page.shows(0).goTo(5).driver();
      VirtualDisplay.focus("mkv – Wormbench");
      int typedInto = 0;
      for (String tab :
          List.of("Find poses", "Analyse", "Review", "Experiment", "Compare", "Boxes")) {
        driver.tab(tab);
        for (Control field :
            driver.ask(
                () ->
                    driver
                        .all(Control.class)
                        .filter(
                            control ->
                                !Boolean.TRUE.equals(control.getData("typed"))
                                    && (control instanceof Text
                                        || control instanceof Table
                                        || control instanceof Combo
                                        || "Boxes".equals(control.getData())))
                        .toList())) {
          if (!driver.ask(field::isDisposed)) {
            type(page, field, "flp-1xcrd");
            driver
                .display()
                .syncExec(
                    () -> {
                      field.setData("typed", true);
                      if (field instanceof Text text) {
                        text.setText("");
                      }
                    });
            typedInto++;
          }
        }
      }
      assertTrue(typedInto > 15, "fields: " + typedInto);
      type(page, page.tab("Video").driver().canvas("Video"), "x");
      page.says("rejected frame 5");
      assertEquals(List.of(PoseEdit.Kind.REJECT), edits().stream().map(PoseEdit::kind).toList());
      VirtualDisplay.xdotool("key", "ctrl+z");
      page.says("Undone: rejected").goTo(8);
      VirtualDisplay.focus("mkv – Wormbench");
      driver.display().syncExec(driver.canvas("Video")::forceFocus);
      VirtualDisplay.xdotool("key", "--delay", 0, "f", "ctrl+z");
      page.says("Undone: set the head")
          .choose("Next doubtful frame")
          .shows(0)
          .says("no centerline");
      assertEquals(List.of(), edits());
    }
  }

  @Test
  void drawingsAndAScaleMakeAResultStaleAndReachTheAnalysis() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(results)) {
      WidgetDriver driver = page.shows(0).goTo(5).driver();
      page.typeIntoCell("worm.mkv.*", 3, "8").row("worm.mkv\\|rerun.*");
      page.choose("Analyse behaviour").answer("have changed since its poses were found", "OK");
      Canvas screen = driver.canvas("Video");
      page.choose("Draw the arena")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 120, 120), page.inVideo(SIDE, 238, 120));
      page.choose("Draw a region to time")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 120, 120), page.inVideo(SIDE, 220, 120));
      page.reply("called", "test spot")
          .draws("Video", Palette.GREEN)
          .choose("Click on what is no worm")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 120, 8));
      page.commandLine("--not-worm-at 5:");
      page.tab("Analyse")
          .set("--min-track", 1)
          .choose("Bring up to date")
          .says("Analysed 1 of 1")
          .row("worm.mkv\\|done.*");
      page.tab("Find poses").set("--wells", "1x2").row("worm.mkv\\|rerun.*");
    }
    assertTrue(Files.readString(results.resolve("run.json")).contains("drawn-mask-"));
    try (Stream<Path> measured = Files.list(folder.resolve("comparison/recordings"))) {
      Rows summary = Rows.of(measured.findFirst().orElseThrow().resolve("summary.csv"));
      assertEquals(
          0.008 * Clip.crawling().truth(5).length(), summary.numbers("length_mm")[0], 0.05);
      assertEquals(1, summary.numbers("chemotaxis_index")[0], 0.01);
    }
  }

  @Test
  void theWindowHasHelpPreferencesAndPanesThatMaximise() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(results)) {
      WidgetDriver driver = page.shows(0).choose("Keys").driver();
      page.row("F\\|Flip head and tail");
      page.answer("Keys without Ctrl", "OK").choose("Preferences…");
      Button dark =
          driver.find(Button.class, "the theme", button -> button.getText().contains("dark theme"));
      driver.display().syncExec(() -> dark.setSelection(true));
      ToolBar bar =
          driver.find(
              ToolBar.class,
              "the tools",
              tools ->
                  String.valueOf(tools.getItem(0).getToolTipText()).startsWith("Add recordings"));
      page.press("OK");
      VirtualDisplay.until("light icons", () -> driver.pixelsOf(bar, 0xd5dae1) > 5);
      Canvas screen = page.choose("Dark theme").driver().canvas("Video");
      int width = driver.ask(screen::getSize).x;
      CTabFolder pane =
          driver.find(
              CTabFolder.class,
              "the video's pane",
              tabs -> tabs.getSelection().getText().contains("Video"));
      Point tab = driver.ask(() -> pane.toDisplay(pane.getSelection().getBounds().x + 15, 12));
      VirtualDisplay.xdotool("mousemove", tab.x, tab.y, "click", "--repeat", 2, "--delay", 60, 1);
      driver.await(
          "a wider video", () -> Optional.of(screen).filter(own -> own.getSize().x > 1.5 * width));
      page.choose("Reset the layout").row("worm.mkv.*");
      driver.await(
          "the video as it was",
          () ->
              Optional.of(screen)
                  .filter(own -> own.isVisible() && Math.abs(own.getSize().x - width) < 30));
    }
  }
}
