package org.wormbench.wormpose.post;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Angles;

/**
 * Rows of a series whose gaps are short, with their angles made continuous in time.
 *
 * @param rows those that are no gap, ascending
 * @param angles for each place along the body, its angle in each of those rows
 */
record SeriesSegment(int[] rows, double[][] angles) {
  /** Splits a series at each gap of more than so many rows. */
  static List<SeriesSegment> of(PoseSeries series, int maxGap) {
    int[] filled =
        IntStream.range(0, series.rows().size())
            .filter(row -> !series.rows().get(row).isEmpty())
            .toArray();
    List<SeriesSegment> stretches = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= filled.length; i++) {
      if (i == filled.length || filled[i] - filled[i - 1] - 1 > maxGap) {
        int[] rows = Arrays.copyOfRange(filled, start, i);
        stretches.add(new SeriesSegment(rows, continuous(series, rows)));
        start = i;
      }
    }
    return stretches;
  }

  /** Each posture is unwrapped along the body, and then shifted by whole turns as one. */
  private static double[][] continuous(PoseSeries series, int[] rows) {
    double[][] angles = new double[series.rows().get(rows[0]).get(0).angles().length][rows.length];
    double lastMean = Double.NaN;
    for (int t = 0; t < rows.length; t++) {
      double[] posture = Angles.unwrapped(series.rows().get(rows[t]).get(0).angles());
      double mean = Arrays.stream(posture).average().orElseThrow();
      lastMean = t == 0 ? mean : lastMean + Angles.wrapped(mean - lastMean);
      for (int i = 0; i < posture.length; i++) {
        angles[i][t] = posture[i] - mean + lastMean;
      }
    }
    return angles;
  }

  /** The number of rows from the first to the last, gaps included. */
  int span() {
    return rows[rows.length - 1] - rows[0] + 1;
  }

  /**
   * A series of some stretches alone.
   *
   * @param curve takes one angle in the rows of a stretch, and gives it in every row of its span
   */
  static PoseSeries redraw(
      PoseSeries series,
      List<SeriesSegment> stretches,
      BiFunction<int[], double[], double[]> curve) {
    Map<Integer, List<Estimate>> drawn = new HashMap<>();
    for (SeriesSegment stretch : stretches) {
      List<double[]> curves =
          Arrays.stream(stretch.angles)
              .parallel()
              .map(values -> curve.apply(stretch.rows, values))
              .toList();
      for (int t = 0; t < stretch.span(); t++) {
        int at = t;
        drawn.put(
            stretch.rows[0] + t,
            List.of(Estimate.of(curves.stream().mapToDouble(values -> values[at]).toArray())));
      }
    }
    return series.withRows(row -> drawn.getOrDefault(row, List.of()));
  }

  /** The same for the stretches that interpolation keeps. */
  static PoseSeries interpolate(
      PoseSeries series, PostSettings settings, BiFunction<int[], double[], double[]> curve) {
    return redraw(
        series,
        of(series, settings.maxGap()).stream()
            .filter(stretch -> stretch.span() >= settings.minSegment())
            .toList(),
        curve);
  }
}
