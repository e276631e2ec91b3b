package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.WidgetDriver;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class SeveralWormsTest {
  @Test
  void twoWormsAreTrackedSwappedSplitAndJoined(@TempDir Path folder) throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    Encounter encounter = Encounter.of(Encounter.Kind.CROSSING, 8);
    Path results = folder.resolve("two.mkv-poses");
    int late = encounter.frames() - 10;
    Rows before;
    try (WorkbenchPage page =
        new WorkbenchPage(
            RecordingFiles.video(encounter.film(false, 8), folder.resolve("two.mkv")))) {
      WidgetDriver driver = page.shows(0).driver();
      Combo count =
          driver.find(Combo.class, "how many", combo -> combo.getText().equals("One worm"));
      driver.display().syncExec(() -> count.select(1));
      driver.send(count, SWT.Selection, event -> {});
      page.commandLine("wormbench track");
      driver.press("Find poses");
      page.row(".*\\|done\\|.*");
      before = Rows.of(results.resolve("frames.csv"));
      page.draws("Video", Palette.ofWorm("1"))
          .draws("Video", Palette.ofWorm("2"))
          .draws("Seek bar", Palette.ofWorm("2"));
      tagsCoverNoWorm(page, encounter);
      page.choose("Next doubtful contact")
          .says("No doubtful contact")
          .choose("Next contact")
          .says("touch in frames");
      page.choose("Confirm the contact")
          .says("confirmed the contact")
          .choose("Undo")
          .says("Undone: confirmed");
      page.goTo(20)
          .choose("Split the track here")
          .says("split worm 3 off")
          .choose("Undo")
          .says("Undone: split");
      page.choose("Join to the track that ended before").answer("No track ends before", "OK");
      page.goTo(late)
          .choose("Swap with the nearest worm from here")
          .says("swapped worms")
          .choose("Save")
          .says("1 edit saved");
    }
    assertEquals(
        before.where("worm", "2").texts("head_x_px").get(late),
        Rows.of(results.resolve("frames.csv")).where("worm", "1").texts("head_x_px").get(late));
  }

  /** A tag has the colour of the background around the frame. */
  private static void tagsCoverNoWorm(WorkbenchPage page, Encounter encounter) {
    Point corner = page.inVideo(encounter.sidePx(), 1, 1);
    Point far = page.inVideo(encounter.sidePx(), encounter.sidePx() - 2, encounter.sidePx() - 2);
    List<Point> tags =
        page.driver().pointsOf(page.driver().canvas("Video"), 0x16181b).stream()
            .filter(at -> at.x > corner.x && at.x < far.x && at.y > corner.y + 40 && at.y < far.y)
            .toList();
    assertTrue(tags.size() > 50, "pixels of tags: " + tags.size());
    encounter.worms().stream()
        .map(lines -> lines.get(0))
        .forEach(
            line ->
                IntStream.range(0, line.size())
                    .mapToObj(i -> page.inVideo(encounter.sidePx(), line.x(i), line.y(i)))
                    .forEach(
                        at ->
                            assertTrue(
                                tags.stream()
                                    .allMatch(tag -> Math.hypot(tag.x - at.x, tag.y - at.y) > 2),
                                at.toString())));
  }
}
