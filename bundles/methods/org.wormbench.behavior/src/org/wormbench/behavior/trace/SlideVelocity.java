package org.wormbench.behavior.trace;

import java.util.stream.IntStream;
import org.wormbench.signal.CubicSpline;

/**
 * How far a worm slides along its own body, from its postures alone. On agar each part follows the
 * one ahead, so the pattern of angles shifts along the body by the distance crawled. Unlike the
 * phase of the body wave, that holds in a deep turn too.
 */
public final class SlideVelocity {
  /** A worm that slides at fewer body lengths a second than this is at rest. */
  public static final double RESTING = 0.025;

  /** Angles are averaged over this many on either side, against a tracker's jitter. */
  private static final int REACH = 2;

  /** The head swings by itself, so the first sixth of the body is left out. */
  private static final int FIRST = 8;

  private static final int END = WormPosture.ANGLES - 2 * REACH;

  /**
   * A straight body tells nothing. This, in squared radians a body length, keeps its estimate near
   * 0.
   */
  private static final double LEAST_BEND = 0.5;

  /** Velocities are averaged over this many seconds. */
  private static final double SPAN_SECONDS = 0.4;

  /** A quarter of a crawling wave, in body lengths. */
  private static final double LONGEST_SHIFT = 0.16;

  private SlideVelocity() {}

  /**
   * The velocity in each row, in body lengths a second and negative backward; NaN where it is not
   * known.
   */
  public static float[] velocities(WormTrace trace) {
    float[] velocities = trace.unknown();
    for (int[] rows : trace.stretches(WormTrace.BRIDGE_SECONDS)) {
      double[] seconds = trace.secondsOf(rows);
      CubicSpline travelled = CubicSpline.straight(seconds, travelled(trace, rows));
      for (int i = 0; i < rows.length && rows.length > 1; i++) {
        double from = Math.max(seconds[0], seconds[i] - SPAN_SECONDS / 2);
        double to = Math.min(seconds[rows.length - 1], seconds[i] + SPAN_SECONDS / 2);
        velocities[rows[i]] = (float) ((travelled.at(to) - travelled.at(from)) / (to - from));
      }
    }
    return velocities;
  }

  /** The body lengths gained since the first of some rows. A gap adds nothing. */
  static double[] travelled(WormTrace trace, int[] rows) {
    double[] travelled = new double[rows.length];
    double[] before = smoothed(trace.postures()[rows[0]]);
    double pace =
        IntStream.range(1, rows.length)
            .filter(i -> isAdjacent(trace, rows, i))
            .mapToDouble(
                i ->
                    between(
                            smoothed(trace.postures()[rows[i - 1]]),
                            smoothed(trace.postures()[rows[i]]))
                        / trace.frameSeconds())
            .findFirst()
            .orElse(0);
    for (int i = 1; i < rows.length; i++) {
      double[] now = smoothed(trace.postures()[rows[i]]);
      double seconds = trace.seconds()[rows[i]] - trace.seconds()[rows[i - 1]];
      boolean adjacent = isAdjacent(trace, rows, i);
      // Over missing frames a fast wave moves too far for the regression, which would turn it
      // round.
      double step =
          !adjacent && Math.abs(pace * seconds) > LONGEST_SHIFT
              ? pace * seconds
              : between(before, now);
      pace = adjacent ? (pace + step / seconds) / 2 : pace;
      travelled[i] = travelled[i - 1] + (seconds <= WormTrace.BRIDGE_SECONDS ? step : 0);
      before = now;
    }
    return travelled;
  }

  private static boolean isAdjacent(WormTrace trace, int[] rows, int i) {
    return trace.seconds()[rows[i]] - trace.seconds()[rows[i - 1]] < 1.5 * trace.frameSeconds();
  }

  private static double[] smoothed(WormPosture posture) {
    double[] smooth = new double[WormPosture.ANGLES];
    for (int i = FIRST - REACH; i < END + REACH; i++) {
      for (int k = -REACH; k <= REACH; k++) {
        smooth[i] += posture.angle(i + k);
      }
      smooth[i] /= 2 * REACH + 1;
    }
    return smooth;
  }

  /**
   * Regresses the change in angle on the curvature. The intercept takes up a turn of the whole
   * body.
   */
  private static double between(double[] before, double[] after) {
    double changes = 0;
    double bends = 0;
    double products = 0;
    double squares = 0;
    for (int i = FIRST; i < END; i++) {
      double change = after[i] - before[i];
      double bend =
          (before[i + REACH] + after[i + REACH] - before[i - REACH] - after[i - REACH])
              * WormPosture.ANGLES
              / (4 * REACH);
      changes += change;
      bends += bend;
      products += change * bend;
      squares += bend * bend;
    }
    int count = END - FIRST;
    return (changes * bends / count - products)
        / (squares - bends * bends / count + count * LEAST_BEND);
  }
}
