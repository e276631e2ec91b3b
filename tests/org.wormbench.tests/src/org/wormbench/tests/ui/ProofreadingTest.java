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
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.report.chart.Palette;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Desktop;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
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
                                control.getData("typed") == null
                                    && (control instanceof Text
                                        || control instanceof Table
                                        || control instanceof Combo
                                        || "Boxes".equals(control.getData())))
                        .toList())) {
          Runnable restore = driver.ask(() -> restoring(field));
          new Desktop(driver).type(field, "flp-1xcrd");
          driver.display().syncExec(restore);
          typedInto++;
        }
      }
      assertTrue(typedInto > 15, "fields: " + typedInto);
      page.tab("Video").driver().display().syncExec(driver.canvas("Video")::forceFocus);
      VirtualDisplay.xdotool("key", "x");
      Table list = page.says("rejected frame 5").driver().find(Table.class, "a list", any -> true);
      driver.display().syncExec(list::forceFocus);
      VirtualDisplay.xdotool("key", "ctrl+z", "sleep", 0.3);
      driver.display().syncExec(driver.canvas("Video")::forceFocus);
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
      page.reply("called", "test spot");
      driver.drag(screen, 0, page.inVideo(SIDE, 10, 230), page.inVideo(SIDE, 20, 230));
      page.reply("called", "control")
          .draws("Video", Palette.GREEN)
          .choose("Click on what is no worm")
          .driver()
          .drag(screen, 0, page.inVideo(SIDE, 120, 8));
      page.commandLine("--not-worm-at 5:");
      page.tab("Analyse").set("--min-track", 1).set("--window", 5).driver().pick("fixed");
      page.choose("Bring up to date").says("Analysed 1 of 1").row("worm.mkv\\|done.*");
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
  void theWindowHasHelpAndPreferencesAndItsLayoutIsReset() throws IOException {
    try (WorkbenchPage page = new WorkbenchPage(results)) {
      WidgetDriver driver = page.shows(0).choose("Keys").driver();
      page.row("F\\|Flip head and tail");
      assertTrue(
          Files.readString(Product.COMMAND.resolveSibling("manual/workbench.md"))
              .contains("Bring up to date"));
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
      page.choose("Reset the layout");
      VirtualDisplay.until("new panes", pane::isDisposed);
      page.tab("Video").row("worm.mkv.*");
      driver.await(
          "the video as it was",
          () ->
              Optional.of(screen)
                  .filter(own -> own.isVisible() && Math.abs(own.getSize().x - width) < 30));
    }
  }

  private static Runnable restoring(Control field) {
    field.setData("typed", true);
    String before = field instanceof Text text ? text.getText() : "";
    return () -> {
      if (field instanceof Text text) {
        text.setText(before);
      }
    };
  }
}
