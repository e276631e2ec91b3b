package org.wormbench.behavior.trace;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.wormbench.signal.Sorted;

/**
 * The time for which something is known of a worm, shared out among the rows that have it. Every
 * rate and share is taken over this, and not over a count of rows, which a gap or a change of frame
 * rate would falsify.
 */
public final class TrackedTime {
  private final WormTrace trace;
  private final int[] rows;
  private final double[] weights;

  /**
   * Gives each row that passes a test half of the step to each neighbour, or half a frame where
   * that step is a long gap.
   */
  public TrackedTime(WormTrace trace, IntPredicate known) {
    this.trace = trace;
    rows = IntStream.range(0, trace.size()).filter(known).toArray();
    weights = new double[rows.length];
    double before = trace.interval();
    for (int i = 0; i < rows.length; i++) {
      double after = covered(i + 1);
      weights[i] = (before + after) / 2;
      before = after;
    }
  }

  /** The seconds before one of the rows; NaN at either end. */
  private double step(int index) {
    return index < 1 || index >= rows.length
        ? Double.NaN
        : trace.seconds()[rows[index]] - trace.seconds()[rows[index - 1]];
  }

  /** A long step between two as long is no gap, but a stretch of slower time-lapse. */
  private double covered(int index) {
    double step = step(index);
    if (step <= WormTrace.BRIDGE_SECONDS || step <= 1.5 * trace.interval()) {
      return step;
    }
    return trace.interval() > WormTrace.BRIDGE_SECONDS
            && step <= 1.5 * Math.min(step(index - 1), step(index + 1))
            && rows[index] == rows[index - 1] + 1
        ? step
        : trace.interval();
  }

  /** All of it, in seconds. */
  public double seconds() {
    return Arrays.stream(weights).sum();
  }

  /** That of the rows that pass a test. */
  public double seconds(IntPredicate among) {
    return IntStream.range(0, rows.length)
        .filter(i -> among.test(rows[i]))
        .mapToDouble(i -> weights[i])
        .sum();
  }

  /** Their share of it; NaN if there is none at all. */
  public double share(IntPredicate among) {
    return seconds(among) / seconds();
  }

  /** The mean of a value over the time for which that is known too. */
  public double mean(IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      double own = value.applyAsDouble(rows[i]);
      if (!Double.isNaN(own)) {
        sum += weights[i] * own;
        total += weights[i];
      }
    }
    return sum / total;
  }

  /** Hands on each row with its seconds. */
  public void forEach(ObjDoubleConsumer<Integer> each) {
    IntStream.range(0, rows.length).forEach(i -> each.accept(rows[i], weights[i]));
  }

  /**
   * The seconds, among some rows, in which an event would be noticed even if so many seconds of it
   * fell in a gap.
   */
  public double secondsToNotice(IntPredicate among, double hiddenSeconds) {
    return seconds(among)
        + IntStream.range(1, rows.length)
            .filter(i -> among.test(rows[i - 1]) && among.test(rows[i]))
            .mapToDouble(i -> Math.min(hiddenSeconds, Math.max(0, step(i) - covered(i))))
            .sum();
  }

  /** The mean of a series between two times; NaN if under half of that time has it. */
  public static double meanBetween(
      WormTrace trace, float[] values, double fromSeconds, double toSeconds) {
    double sum = 0;
    double seen = 0;
    double[] times = trace.seconds();
    double longest = Math.max(WormTrace.BRIDGE_SECONDS, 1.5 * trace.interval());
    for (int row = Math.max(0, Sorted.floor(times, fromSeconds));
        row + 1 < times.length && times[row] < toSeconds;
        row++) {
      double seconds = Math.min(toSeconds, times[row + 1]) - Math.max(fromSeconds, times[row]);
      double value =
          Float.isNaN(values[row])
              ? values[row + 1]
              : Float.isNaN(values[row + 1]) ? values[row] : (values[row] + values[row + 1]) / 2.0;
      if (!Double.isNaN(value) && times[row + 1] - times[row] <= longest) {
        sum += seconds * value;
        seen += seconds;
      }
    }
    return seen >= (toSeconds - fromSeconds) / 2 ? sum / seen : Double.NaN;
  }
}
