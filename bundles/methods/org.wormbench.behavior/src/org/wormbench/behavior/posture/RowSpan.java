package org.wormbench.behavior.posture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.wormbench.behavior.trace.WormTrace;

/** The rows from one to another, both included. */
public record RowSpan(int first, int last) {
  /** An event goes on across this many seconds in which the tracker saw nothing. */
  private static final double GAP_SECONDS = 2;

  /**
   * The stretches in which a value passes a test.
   *
   * @param values NaN where it is not known
   * @param pauseSeconds a stretch goes on if the test fails for no longer than this
   */
  public static List<RowSpan> where(
      WormTrace trace, float[] values, DoublePredicate test, double pauseSeconds) {
    List<RowSpan> spans = new ArrayList<>();
    double failed = 0;
    for (int row = 0; row < values.length; row++) {
      if (test.test(values[row])) {
        int latest = spans.size() - 1;
        if (latest >= 0
            && failed <= pauseSeconds + 1e-6
            && trace.seconds()[row] - trace.seconds()[spans.get(latest).last] <= GAP_SECONDS) {
          spans.set(latest, new RowSpan(spans.get(latest).first, row));
        } else {
          spans.add(new RowSpan(row, row));
        }
        failed = 0;
      } else if (!Float.isNaN(values[row])) {
        failed +=
            row == 0
                ? 0
                : Math.min(2 * trace.interval(), trace.seconds()[row] - trace.seconds()[row - 1]);
      }
    }
    return spans;
  }

  /** How long it lasts, where each row stands for one sampling interval. */
  public double seconds(WormTrace trace) {
    return trace.seconds()[last] - trace.seconds()[first] + trace.interval();
  }

  /** The row whose value is farthest from 0. */
  int peak(float[] values) {
    int peak = first;
    for (int row = first; row <= last; row++) {
      peak = Math.abs(values[row]) > Math.abs(values[peak]) ? row : peak;
    }
    return peak;
  }

  /** The integral of a rate over it. Where the rate is not known, the last known one goes on. */
  double integral(WormTrace trace, float[] rates) {
    double sum = rates[last] * trace.interval();
    double rate = rates[first];
    for (int row = first; row < last; row++) {
      rate = Float.isNaN(rates[row]) ? rate : rates[row];
      sum += rate * (trace.seconds()[row + 1] - trace.seconds()[row]);
    }
    return sum;
  }
}
