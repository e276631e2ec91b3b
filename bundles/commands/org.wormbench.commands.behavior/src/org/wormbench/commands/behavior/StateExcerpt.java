package org.wormbench.commands.behavior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Palette;
import org.wormbench.signal.Sorted;

/** Some consecutive rows of a worm, to show in a figure. */
record StateExcerpt(WormBehavior worm, int[] rows, double seconds) {
  private static final int KYMOGRAPH_COLUMNS = 150;
  private static final int KYMOGRAPH_ROWS = 16;
  private static final double FULL_RADIANS = 1.2;

  /** The middle of the longest time in one state, among some rows, that has no long gap. */
  static Optional<StateExcerpt> longest(
      BehaviorAnalysis analysis,
      WormState state,
      Function<WormTrace, int[]> among,
      double seconds) {
    List<StateExcerpt> bouts = new ArrayList<>();
    for (WormBehavior worm : analysis.worms()) {
      double[] times = worm.trace().seconds();
      int[] rows = among.apply(worm.trace());
      int first = 0;
      for (int i = 1; i <= rows.length; i++) {
        if (i == rows.length
            || worm.states()[rows[i]] != worm.states()[rows[first]]
            || times[rows[i]] - times[rows[i - 1]] > 5 + 2 * worm.trace().interval()) {
          double middle = (times[rows[first]] + times[rows[i - 1]]) / 2;
          if (worm.states()[rows[first]] == state) {
            int[] shownRows =
                Arrays.stream(rows, first, i)
                    .filter(row -> Math.abs(times[row] - middle) <= seconds / 2)
                    .toArray();
            bouts.add(new StateExcerpt(worm, shownRows, times[rows[i - 1]] - times[rows[first]]));
          }
          first = i;
        }
      }
    }
    return bouts.stream()
        .filter(bout -> bout.rows().length > 1)
        .max(Comparator.comparingDouble(StateExcerpt::seconds))
        .map(bout -> new StateExcerpt(bout.worm(), bout.rows(), Math.min(seconds, bout.seconds())));
  }

  Chart kymograph(WormState state) {
    WormTrace trace = worm.trace();
    double[] times = trace.secondsOf(rows);
    double step = (times[times.length - 1] - times[0]) / KYMOGRAPH_COLUMNS;
    String title =
        (state == WormState.UNKNOWN ? "Worm" : state.label() + ":") + " " + worm.subject().name();
    Chart chart =
        new Chart(title, "Time (s)", "")
            .across(times[0], times[times.length - 1])
            .body(KYMOGRAPH_ROWS);
    int angles = WormPosture.ANGLES / KYMOGRAPH_ROWS;
    for (int column = 0; column < KYMOGRAPH_COLUMNS; column++) {
      double left = times[0] + column * step;
      int nearest = Sorted.nearest(times, left + step / 2);
      double[] posture = trace.postures()[rows[nearest]].angles();
      boolean seen = Math.abs(times[nearest] - left - step / 2) <= Math.max(step, trace.interval());
      // Each box reaches under the next, so that no seam shows.
      for (int row = 0; row < KYMOGRAPH_ROWS; row++) {
        int colour =
            seen
                ? Palette.bend(StatUtils.mean(posture, row * angles, angles) / FULL_RADIANS)
                : Palette.GREY;
        chart.box(left, row - 0.5, left + 2 * step, row + 1, colour);
      }
    }
    return chart;
  }
}
