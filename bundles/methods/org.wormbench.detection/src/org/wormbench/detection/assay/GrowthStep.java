package org.wormbench.detection.assay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Bounds;

/**
 * A growing worm at one time step, measured from its box. Unknown values are NaN.
 *
 * @param speed in pixels a minute, since the last time
 * @param turn the angle between the step to here and the step onward, from 0 to 180 degrees
 * @param minutes the mean length of those two steps
 */
public record GrowthStep(
    TimedBoxes snapshot, Bounds box, double speed, double turn, double minutes) {
  private static final double ROAMING_DEGREES = 90;

  /** A worm that was not found for longer than this many steps has no speed across the gap. */
  private static final double GAP_STEPS = 1.5;

  /** The step that a series gives: that which is wanted, or its own if that is longer. */
  public static double stepSeconds(List<TimedBoxes> series, double wanted) {
    double own =
        Quantiles.median(
            IntStream.range(1, series.size())
                .mapToDouble(i -> series.get(i).seconds() - series.get(i - 1).seconds())
                .toArray());
    return own > 0 ? own * Math.max(1, Math.rint(wanted / own)) : wanted;
  }

  /** The worm at each step of a series, or as near to that as it was found. */
  public static List<GrowthStep> along(List<TimedBoxes> series, double wantedSeconds) {
    double step = stepSeconds(series, wantedSeconds);
    List<TimedBoxes> taken = new ArrayList<>();
    List<TimedBoxes> found = series.stream().filter(image -> image.worm().isPresent()).toList();
    double[] times = found.stream().mapToDouble(TimedBoxes::seconds).toArray();
    for (int i = 0; i < times.length; ) {
      taken.add(found.get(i));
      i =
          Math.max(
              i + 1,
              Math.max(
                  Sorted.nearest(times, times[i] + step),
                  Sorted.floor(times, times[i] + 0.75 * step) + 1));
    }
    return IntStream.range(0, taken.size()).mapToObj(i -> at(i, taken, step)).toList();
  }

  private static GrowthStep at(int i, List<TimedBoxes> taken, double step) {
    double[] before = move(taken, i - 1, step);
    double[] onward = move(taken, i, step);
    double turn =
        Math.abs(
            Math.toDegrees(
                Math.atan2(
                    before[0] * onward[1] - before[1] * onward[0],
                    before[0] * onward[0] + before[1] * onward[1])));
    // A worm that stays just where it is has no heading, and is certainly not roaming.
    boolean still = Math.hypot(before[0], before[1]) * Math.hypot(onward[0], onward[1]) == 0;
    return new GrowthStep(
        taken.get(i),
        taken.get(i).worm().orElseThrow(),
        Math.hypot(before[0], before[1]) / before[2],
        still ? 180 : turn,
        (before[2] + onward[2]) / 2);
  }

  /** Across, down and in minutes, from one snapshot to the next. */
  private static double[] move(List<TimedBoxes> taken, int from, double step) {
    double seconds =
        from < 0 || from + 1 >= taken.size()
            ? 0
            : taken.get(from + 1).seconds() - taken.get(from).seconds();
    if (seconds <= 0 || seconds > GAP_STEPS * step) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    Bounds one = taken.get(from).worm().orElseThrow();
    Bounds other = taken.get(from + 1).worm().orElseThrow();
    return new double[] {
      other.centreX() - one.centreX(), other.centreY() - one.centreY(), seconds / 60
    };
  }

  /** In degrees a minute. */
  public double angularSpeed() {
    return turn / minutes;
  }

  /**
   * 1 if it turns by under 90 degrees in a step, which is the paper's rule for steps of a minute;
   * else 0.
   */
  public double roaming() {
    return Double.isNaN(turn) ? turn : turn < ROAMING_DEGREES ? 1 : 0;
  }
}
