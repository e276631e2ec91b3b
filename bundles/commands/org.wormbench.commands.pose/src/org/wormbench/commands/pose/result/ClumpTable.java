package org.wormbench.commands.pose.result;

import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.body.Timeline;
import org.wormbench.report.CsvTable;
import org.wormbench.tracking.result.HeadCount;

/** The head counts of clumps as a table. */
public final class ClumpTable {
  private ClumpTable() {}

  /**
   * Takes counts in a part of a recording, and the times of the whole.
   *
   * @param first the part's first frame
   * @param origin its region of the whole frame
   */
  public static CsvTable<HeadCount> of(
      List<HeadCount> counts, int first, Box origin, Timeline timeline) {
    return new CsvTable<>(
            PoseFiles.CLUMPS,
            "A row for each time in which one object holds the same number of worms, two or more.",
            counts::stream)
        .number("first_frame", 0, "When it begins.", count -> first + count.firstFrame())
        .number("last_frame", 0, "When it ends.", count -> first + count.lastFrame())
        .number(
            "time_s",
            6,
            "The time of the first.",
            count -> timeline.seconds(first + count.firstFrame()))
        .number("x_px", 1, "Its mean centre, from the left.", count -> origin.x() + count.x())
        .number("y_px", 1, "The same from the top.", count -> origin.y() + count.y())
        .number("worms", 0, "How many it holds.", HeadCount::worms)
        .text(
            "basis",
            "entries, if each was seen to go in; or area, which misses worms that lie under others.",
            count -> count.isByEntries() ? "entries" : "area");
  }
}
