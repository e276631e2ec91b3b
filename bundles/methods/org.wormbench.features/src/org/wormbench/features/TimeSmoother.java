package org.wormbench.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wormbench.signal.SavitzkyGolayFilter;

/**
 * Smooths a stream of curves in time, holding only one window of them. Gaps are filled linearly, a
 * cubic Savitzky-Golay filter of a quarter of a second is applied, and longer gaps are opened
 * again, each with the frame after it.
 */
final class TimeSmoother {
  private static final int CUBIC = 3;

  private final int longestGap;
  private final SavitzkyGolayFilter filter;
  private final Consumer<Row> sink;
  private final List<Row> recent = new ArrayList<>();
  private Row latest;
  private long count;

  /**
   * The curve of one frame.
   *
   * @param widths go along unsmoothed; empty in a gap
   * @param kept whether it is handed on
   */
  record Row(int index, double[] values, double[] widths, boolean kept) {}

  TimeSmoother(double framesPerSecond, Consumer<Row> sink) {
    this.sink = sink;
    longestGap = (int) Math.rint(framesPerSecond / 4);
    filter = new SavitzkyGolayFilter(longestGap > CUBIC ? longestGap : 1, CUBIC);
  }

  void add(int index, double[] values, double[] widths) {
    int gap = latest == null ? 0 : index - latest.index() - 1;
    for (int step = 1; step <= gap; step++) {
      // The inside of a long gap is in the window of no frame that is kept.
      step = step > filter.window() ? Math.max(step, gap - filter.window()) : step;
      double share = step / (gap + 1.0);
      double[] before = latest.values();
      double[] between = new double[values.length];
      Arrays.setAll(between, i -> before[i] + share * (values[i] - before[i]));
      push(new Row(latest.index() + step, between, new double[0], gap <= longestGap));
    }
    latest = new Row(index, values, widths, gap <= longestGap);
    push(latest);
  }

  private void push(Row row) {
    int window = filter.window();
    if (count == window) {
      IntStream.rangeClosed(0, window / 2).forEach(this::emit);
    }
    recent.add(row);
    if (++count > window) {
      recent.remove(0);
      emit(window / 2);
    }
  }

  /** Hands on the last frames. A track that is no longer than the window is not smoothed. */
  void finish() {
    if (count > filter.window()) {
      IntStream.range(filter.window() / 2 + 1, filter.window()).forEach(this::emit);
    } else {
      recent.stream().filter(Row::kept).forEach(sink);
    }
  }

  private void emit(int place) {
    Row row = recent.get(place);
    if (row.kept()) {
      double[] weights = filter.weights(place);
      double[] smooth = new double[row.values().length];
      for (int k = 0; k < weights.length; k++) {
        double[] values = recent.get(k).values();
        for (int i = 0; i < smooth.length; i++) {
          smooth[i] += weights[k] * values[i];
        }
      }
      sink.accept(new Row(row.index(), smooth, row.widths(), true));
    }
  }
}
