package org.wormbench.behavior.posture;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.wormbench.behavior.trace.WormTrace;

/**
 * A stretch in which the body wave runs backward, however briefly: a reversal as Hebert et al. 2021
 * count them.
 *
 * @param first its first row
 * @param cut whether the tracker missed its start or its end, so that it lasted at least this long
 */
public record BackwardBout(int first, double seconds, boolean cut) {
  /** The share of bouts that last longer than some seconds. */
  public record Survivors(double seconds, double share) {}

  /** The bouts of a trace. */
  public static List<BackwardBout> of(WormTrace trace, float[] phaseVelocity) {
    List<BackwardBout> bouts = new ArrayList<>();
    for (int[] rows : trace.stretches(WormTrace.BRIDGE_SECONDS)) {
      int start = -1;
      for (int i = 0; i <= rows.length; i++) {
        boolean backward = i < rows.length && phaseVelocity[rows[i]] < 0;
        if (backward && start < 0) {
          start = i;
        } else if (!backward && start >= 0) {
          double seconds = new RowSpan(rows[start], rows[i - 1]).seconds(trace);
          bouts.add(
              new BackwardBout(
                  rows[start],
                  Math.rint(seconds / trace.interval()) * trace.interval(),
                  start == 0 || i == rows.length));
          start = -1;
        }
      }
    }
    return bouts;
  }

  /**
   * The Kaplan-Meier estimate of the survival curve: all at 0 s, and then each time at which a bout
   * ended.
   */
  public static List<Survivors> survival(List<BackwardBout> bouts) {
    List<Survivors> curve =
        new ArrayList<>(bouts.isEmpty() ? List.of() : List.of(new Survivors(0, 1)));
    int left = bouts.size();
    double share = 1;
    for (List<BackwardBout> same :
        bouts.stream()
            .collect(
                Collectors.groupingBy(BackwardBout::seconds, TreeMap::new, Collectors.toList()))
            .values()) {
      double ended = same.stream().filter(bout -> !bout.cut).count();
      if (ended > 0) {
        share *= 1 - ended / left;
        curve.add(new Survivors(same.get(0).seconds, share));
      }
      left -= same.size();
    }
    return curve;
  }
}
