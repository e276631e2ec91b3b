package org.wormbench.behavior.trace;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.imaging.Quantiles;

/** Marks a tracker's jumps, and removes brief detours. */
public final class JumpFilter {
  /** The largest plausible centroid shift in one step, in body lengths, as when a coil opens. */
  private static final double SHIFT = 0.1;

  /** In body lengths a second: over twice the speed of an escape. */
  private static final double TOP_SPEED = 1;

  /** A jump is also this many times as fast as the steps around it. */
  private static final double OUTLIER = 4;

  private static final int NEIGHBOURS = 5;

  /**
   * A knock is at least this share of a body length, and this many times a step or a change of
   * shape.
   */
  private static final double KNOCK = 0.04;

  private static final double KNOCK_STEPS = 3;

  /** A worm at a good pace covers its own length in this many seconds. */
  private static final double SECONDS_A_LENGTH = 4;

  /** Rows between two jumps are left out if they last less than this. */
  private static final double STRAY_SECONDS = 1;

  /** The same, if the second jump undoes the first. */
  private static final double DETOUR_SECONDS = 60;

  private final WormTrace trace;
  private final double bodyLength;

  private JumpFilter(WormTrace trace, double bodyLength) {
    this.trace = trace;
    this.bodyLength = bodyLength;
  }

  /**
   * Marks a trace's jumps. Without postures, a worm is taken to be a millimetre long, or is sized
   * by its pace.
   */
  public static void mark(WormTrace trace, boolean inMillimetres) {
    double measured = trace.bodyLength();
    double wormLength =
        !Double.isNaN(measured) ? measured : inMillimetres ? 1 : SECONDS_A_LENGTH * pace(trace);
    JumpFilter jumps = new JumpFilter(trace, wormLength);
    int[] rows = trace.placedRows();
    int[] found = jumps.among(rows);
    trace.note(TrackFlaw.JUMPS, found.length);
    for (int i = 1; i < found.length; i++) {
      if (jumps.isDetour(rows, found[i - 1], found[i])) {
        for (int at = found[i - 1]; at < found[i]; at++) {
          trace.unplace(rows[at]);
          trace.postures()[rows[at]] = null;
        }
        // The way back is not the start of another detour.
        i++;
      }
    }
    int[] kept = trace.placedRows();
    Arrays.stream(found.length == 0 ? found : jumps.among(kept))
        .forEach(at -> trace.jumps().set(kept[at]));
  }

  /** The speed that the worm exceeds for a tenth of the time, over steps of a second or more. */
  private static double pace(WormTrace trace) {
    int[] rows = trace.placedRows();
    int stride = (int) Math.ceil(1 / trace.interval());
    DoubleStream.Builder speeds = DoubleStream.builder();
    for (long i = stride; i < rows.length; i += stride) {
      speeds.add(speed(trace, rows[(int) i - stride], rows[(int) i]));
    }
    return Quantiles.of(speeds.build().filter(speed -> speed > 0).toArray(), 0.9);
  }

  private static double speed(WormTrace trace, int from, int to) {
    return trace.distance(from, to) / (trace.seconds()[to] - trace.seconds()[from]);
  }

  /** The indices of those of some rows that were reached by a jump. */
  private int[] among(int[] rows) {
    return IntStream.range(1, rows.length)
        .filter(i -> isTooFar(rows, i) && isOutlier(rows, i) || isKnock(rows, i))
        .toArray();
  }

  private boolean isTooFar(int[] rows, int i) {
    double seconds = trace.seconds()[rows[i]] - trace.seconds()[rows[i - 1]];
    return trace.distance(rows[i - 1], rows[i]) > bodyLength * (SHIFT + TOP_SPEED * seconds);
  }

  private double[] speedsAround(int[] rows, int i) {
    return IntStream.range(Math.max(1, i - NEIGHBOURS), Math.min(rows.length, i + NEIGHBOURS + 1))
        .mapToDouble(k -> speed(trace, rows[k - 1], rows[k]))
        .toArray();
  }

  private boolean isOutlier(int[] rows, int i) {
    return speed(trace, rows[i - 1], rows[i]) > OUTLIER * Quantiles.median(speedsAround(rows, i));
  }

  /** A knock moves the whole body at once, far faster than it goes just before and after. */
  private boolean isKnock(int[] rows, int i) {
    WormPosture before = trace.postures()[rows[i - 1]];
    WormPosture after = trace.postures()[rows[i]];
    double step = trace.distance(rows[i - 1], rows[i]);
    if (step < KNOCK * bodyLength
        || before == null
        || after == null
        || trace.seconds()[rows[i]] - trace.seconds()[rows[i - 1]] > WormTrace.BRIDGE_SECONDS) {
      return false;
    }
    double reshaped = before.sketch().meanDistance(after.sketch());
    return step > KNOCK_STEPS * reshaped
        && speed(trace, rows[i - 1], rows[i])
            > KNOCK_STEPS * Quantiles.of(speedsAround(rows, i), 0.7);
  }

  private boolean isDetour(int[] rows, int out, int back) {
    double seconds = trace.seconds()[rows[back - 1]] - trace.seconds()[rows[out]];
    double leftX =
        trace.x()[rows[out]]
            - trace.x()[rows[out - 1]]
            + trace.x()[rows[back]]
            - trace.x()[rows[back - 1]];
    double leftY =
        trace.y()[rows[out]]
            - trace.y()[rows[out - 1]]
            + trace.y()[rows[back]]
            - trace.y()[rows[back - 1]];
    return seconds < STRAY_SECONDS
        || seconds < DETOUR_SECONDS
            && Math.hypot(leftX, leftY) < trace.distance(rows[out - 1], rows[out]) / 2;
  }
}
