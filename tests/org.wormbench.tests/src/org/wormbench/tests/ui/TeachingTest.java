package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.tests.support.Hazard;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.VirtualDisplay;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class TeachingTest {
  /** The side of the whole frame in the preview. */
  private static final double PANE_PX = 130;

  @Test
  void aClickInThePreviewIsKeptWithTheRun(@TempDir Path folder) throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    RigScene scene = RigScene.of(12, 70, 2, Hazard.PALE);
    Centerline pale = scene.truth(1, 0);
    double zoom = PANE_PX / scene.sidePx();
    try (WorkbenchPage page =
        new WorkbenchPage(
            RecordingFiles.video(
                scene.film().keeping(frame -> frame < 15), folder.resolve("two.mkv")))) {
      WidgetDriver driver = page.shows(0).driver();
      Canvas preview = driver.canvas("Segmentation preview");
      VirtualDisplay.until("the preview", () -> driver.ask(preview::getToolTipText) != null);
      driver.drag(
          preview,
          0,
          new Point((int) Math.round(zoom * pale.x(24)), (int) Math.round(zoom * pale.y(24))));
      page.commandLine("--worm-at");
      driver.press("Find poses");
      page.row(".*\\|done\\|.*");
    }
    Path results = folder.resolve("two.mkv-poses");
    assertEquals(
        pale.centreX(), Rows.of(results.resolve("frames.csv")).numbers("centre_x_px")[0], 2);
    assertEquals(1, ProjectEntry.of(results).clicks().worms().size());
  }

  @Test
  void thePreviewKeepsToTheMask(@TempDir Path folder) throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    RigScene scene = RigScene.of(12, 70, 1);
    Path mask = folder.resolve("corner.png");
    RecordingFiles.write(
        RecordingFiles.frame(scene.sidePx(), scene.sidePx(), (x, y) -> x + y < 4 ? 255 : 0),
        BufferedImage.TYPE_INT_RGB,
        mask);
    try (WorkbenchPage page =
        new WorkbenchPage(
            RecordingFiles.video(
                scene.film().keeping(frame -> frame < 15), folder.resolve("one.mkv")))) {
      WidgetDriver driver = page.shows(0).driver();
      Canvas preview = driver.canvas("Segmentation preview");
      Predicate<String> says =
          start -> String.valueOf(driver.ask(preview::getToolTipText)).startsWith(start);
      VirtualDisplay.until("the worm", () -> says.test("Preview: a dark worm"));
      page.set("--mask", mask);
      VirtualDisplay.until("no worm", () -> says.test("No worm is found"));
    }
  }
}
