package org.wormbench.commands.behavior;

import java.util.stream.IntStream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.report.CsvTable;

/** The table with a row for each worm and frame. */
final class FrameTable {
  private FrameTable() {}

  static CsvTable<?> of(BehaviorAnalysis analysis) {
    String length = analysis.unit().suffix();
    CsvTable<WormRow<Integer>> sheet =
        WormRow.sheet(
                analysis,
                BehaviorTables.FRAMES,
                "A row for each worm and time of the input.",
                worm -> IntStream.range(0, worm.trace().size()).boxed())
            .number(
                "time_s",
                6,
                "The time, as the input has it.",
                row -> row.trace().seconds()[row.it()])
            .text("state", "That of its window.", row -> row.worm().states()[row.it()].label())
            .text("group", WormRow.GROUP, WormRow::group)
            .number(
                "frame",
                0,
                "Its index in the recording, if the input has one.",
                row -> row.frame(row.it()))
            .number("x_" + length, 5, "The centroid on the plate.", row -> row.worm().x(row.it()))
            .number("y_" + length, 5, "The same along y.", row -> row.worm().y(row.it()))
            .number(
                "speed_" + length + "_per_s",
                5,
                "The centroid's speed over a third of a second, or over one frame if that is longer.",
                row -> row.worm().speed()[row.it()])
            .number(
                "direction_rad",
                3,
                "The angle from the body's heading to the centroid's velocity: near 0 forward, and near pi backward.",
                row -> row.worm().direction()[row.it()]);
    return withPosture(sheet, analysis);
  }

  private static CsvTable<?> withPosture(
      CsvTable<WormRow<Integer>> sheet, BehaviorAnalysis analysis) {
    sheet
        .number(
            "slide_body_lengths_per_s",
            4,
            "How fast the body slides along itself; negative backward. It needs no place on the plate.",
            row -> row.worm().slide()[row.it()])
        .number(
            "phase_rad",
            3,
            "The phase of the body wave, from the smoothed wave modes.",
            row -> row.worm().wave().phase()[row.it()])
        .number(
            "phase_velocity_rad_per_s",
            3,
            "Its rate of change: positive if the wave runs from head to tail.",
            row -> row.worm().wave().phaseVelocity()[row.it()])
        .number(
            "turning",
            3,
            "The smoothed turning mode, on the scale of the canonical a3. Positive is ventral if the side is known, and else clockwise.",
            row -> row.worm().turning(row.it()));
    for (int mode = 0; mode < EigenwormBasis.MODES; mode++) {
      int index = mode;
      sheet.number(
          "a" + (mode + 1),
          3,
          "The posture's projection on column " + (mode + 1) + " of eigenworms.csv, not smoothed.",
          row -> {
            WormPosture posture = row.trace().postures()[row.it()];
            return posture == null || index >= analysis.basis().eigenworms().size()
                ? Double.NaN
                : analysis.basis().mode(posture, index);
          });
    }
    String length = analysis.unit().suffix();
    return sheet
        .number("head_confidence", 3, WormRow.HEAD, row -> row.trace().headConfidence()[row.it()])
        .text("gait", "crawl, swim or still.", row -> row.worm().gait(row.it()))
        .number(
            "width_" + length,
            5,
            "The median width of the middle third of the body, if it was measured.",
            row ->
                analysis.unit().fits(row.worm().subject())
                    ? row.worm().width(row.it())
                    : Double.NaN)
        .number(
            "area_" + length + "2",
            6,
            "The body's area, likewise.",
            row ->
                analysis.unit().fits(row.worm().subject())
                    ? row.worm().area(row.it())
                    : Double.NaN);
  }
}
