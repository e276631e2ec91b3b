package org.wormbench.detection.body;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;

/**
 * Fits a tapered tube to one worm, from the detector's rough centerline. The line is centred on the
 * body by dynamic programming across a straightened strip, which goes on through a crossing. Widths
 * are taken at half the contrast.
 */
public final class StillBodyFit {
  private static final int ROWS = 33;

  /** The columns of a strip for each body length. */
  private static final double COLUMNS = 170;

  /** The half-widths that are tried, in columns: from a thirtieth of the length to an eighth. */
  private static final int[] HALF_WIDTHS = {3, 5, 7, 10};

  private static final int MOST_SHIFT = 10;

  /**
   * The costs of a squared shift and of its squared change between rows, as shares of the body's
   * contrast.
   */
  private static final double SHIFT_COST = 0.003;

  private static final double BEND_COST = 0.02;

  /** A tip lies where the contrast has fallen to this share of the body's. */
  private static final double TIP_CONTRAST = 0.22;

  /** It is sought this share of the length before and beyond the rough one. */
  private static final double TIP_REACH = 0.09;

  /** A fit fails if more than this share of the body has under a third of the usual contrast. */
  private static final double MOST_FAINT = 0.12;

  private static final double LEAST_LENGTH_PX = 18;

  private StillBodyFit() {}

  /**
   * The body along a rough line; empty if it is cut by the image's edge, or no whole body lies
   * there.
   */
  public static Optional<WormBody> of(Frame frame, Centerline rough, boolean bright) {
    if (rough.length() < LEAST_LENGTH_PX) {
      return Optional.empty();
    }
    Box window =
        rough.bounds().grown((int) (0.2 * rough.length())).clipped(frame.width(), frame.height());
    if (window.width() == 0 || window.height() == 0) {
      return Optional.empty();
    }
    int factor = 1 + (int) (rough.length() / (1.5 * COLUMNS));
    Plane image = Plane.binned(frame, window, factor);
    for (int i = 0; i < image.values().length && !bright; i++) {
      image.values()[i] = -image.values()[i];
    }
    double left = window.x() + (factor - 1) / 2.0;
    double top = window.y() + (factor - 1) / 2.0;
    Centerline line =
        rough.transformed(1.0 / factor, -left / factor, -top / factor).smoothlyResampled(ROWS);
    double step = line.length() / COLUMNS;
    BodyStrip first = BodyStrip.along(line, image, step);
    int half =
        IntStream.of(HALF_WIDTHS)
            .boxed()
            .max(Comparator.comparingDouble(own -> typicalRidge(first, own) * Math.pow(own, 0.25)))
            .orElseThrow();
    double contrast = typicalRidge(first, half);
    if (contrast <= 0) {
      return Optional.empty();
    }
    Centerline centred =
        centred(BodyStrip.along(centred(first, half, contrast), image, step), half, contrast);
    Bounds inner = Bounds.of(Plane.whole(frame)).grown(-1.5 * factor);
    return measured(BodyStrip.along(tipped(centred, image, half, step), image, step), half)
        .map(
            body ->
                new WormBody(
                    body.line().transformed(factor, left, top),
                    factor * body.widthPx(),
                    factor * factor * body.areaPx()))
        .filter(
            body ->
                IntStream.range(0, body.line().size())
                    .allMatch(i -> inner.contains(body.line().x(i) + 0.5, body.line().y(i) + 0.5)));
  }

  /** The centre-surround response of a tube at a place. */
  private static double ridge(BodyStrip strip, int row, int column, int half) {
    return strip.mean(row, column - half, column + half)
        - (strip.mean(row, column - half - 4, column - half - 2)
                + strip.mean(row, column + half + 2, column + half + 4))
            / 2;
  }

  private static double typicalRidge(BodyStrip strip, int half) {
    return Quantiles.median(
        IntStream.range(ROWS / 8, 3 * ROWS / 8)
            .mapToDouble(
                pair ->
                    IntStream.rangeClosed(-3, 3)
                        .mapToDouble(shift -> ridge(strip, 2 * pair + 1, 2 * shift, half))
                        .max()
                        .orElseThrow())
            .toArray());
  }

  /** The Viterbi path of the ridge through the rows, smoothed. */
  private static Centerline centred(BodyStrip strip, int half, double contrast) {
    int states = 2 * MOST_SHIFT + 1;
    double[][] gains = new double[ROWS][states];
    int[][] sources = new int[ROWS][states];
    for (int row = 0; row < ROWS; row++) {
      int own = (int) Math.max(1, Math.round(half * taper(row)));
      for (int state = 0; state < states; state++) {
        double best = row == 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int from = Math.max(0, state - 4);
            row > 0 && from < Math.min(states, state + 5);
            from++) {
          double gain = gains[row - 1][from] - BEND_COST * (state - from) * (state - from);
          sources[row][state] = gain > best ? from : sources[row][state];
          best = Math.max(best, gain);
        }
        int shift = state - MOST_SHIFT;
        gains[row][state] =
            best
                + Math.min(1.2, ridge(strip, row, shift, own) / contrast)
                - SHIFT_COST * shift * shift;
      }
    }
    int state =
        IntStream.range(0, states)
            .boxed()
            .max(Comparator.comparingDouble(own -> gains[ROWS - 1][own]))
            .orElseThrow();
    double[] shifts = new double[ROWS];
    for (int row = ROWS - 1; row >= 0; row--) {
      shifts[row] = state - MOST_SHIFT;
      state = sources[row][state];
    }
    Centerline path = strip.shifted(shifts);
    return Centerline.of(ROWS, row -> smoothed(path::x, row), row -> smoothed(path::y, row))
        .smoothlyResampled(ROWS);
  }

  /** A Savitzky-Golay filter of five points, which does not cut corners. */
  private static double smoothed(IntToDoubleFunction values, int row) {
    return row < 2 || row >= ROWS - 2
        ? values.applyAsDouble(row)
        : (17 * values.applyAsDouble(row)
                + 12 * (values.applyAsDouble(row - 1) + values.applyAsDouble(row + 1))
                - 3 * (values.applyAsDouble(row - 2) + values.applyAsDouble(row + 2)))
            / 35;
  }

  private static double taper(int row) {
    return WormBody.taper(row / (ROWS - 1.0));
  }

  private static Centerline tipped(Centerline line, Plane image, int half, double step) {
    Centerline longer = extended(extended(line).reversed()).resampled(4 * ROWS);
    BodyStrip strip = BodyStrip.along(longer, image, step);
    int rows = strip.rows();
    double body =
        Quantiles.median(
            IntStream.range(rows / 4, 3 * rows / 4)
                .mapToDouble(row -> strip.mean(row, -half / 2, half / 2))
                .toArray());
    int rough = (int) Math.round(rows * TIP_REACH / (1 + 2 * TIP_REACH));
    IntToDoubleFunction along =
        row -> Math.max(strip.mean(row, -3, 0), strip.mean(row, 0, 3)) / body;
    int first = tip(along, rough);
    int last = rows - 1 - tip(row -> along.applyAsDouble(rows - 1 - row), rough);
    return Centerline.of(last - first + 1, i -> longer.x(first + i), i -> longer.y(first + i))
        .resampled(ROWS);
  }

  /**
   * Goes out from inside the body. If the contrast never falls, the tip lies on something else and
   * the rough one is kept.
   */
  private static int tip(IntToDoubleFunction contrast, int rough) {
    return IntStream.iterate(3 * rough / 2, row -> row > 0, row -> row - 1)
        .filter(
            row ->
                Math.max(contrast.applyAsDouble(row), contrast.applyAsDouble(row - 1))
                    < TIP_CONTRAST)
        .findFirst()
        .orElse(rough);
  }

  /** The line, gone on straight beyond its last point. */
  private static Centerline extended(Centerline line) {
    int last = line.size() - 1;
    double gain = TIP_REACH * (ROWS - 1) / 2;
    return Centerline.of(
        last + 2,
        i -> i <= last ? line.x(i) : line.x(last) + gain * (line.x(last) - line.x(last - 2)),
        i -> i <= last ? line.y(i) : line.y(last) + gain * (line.y(last) - line.y(last - 2)));
  }

  private static Optional<WormBody> measured(BodyStrip strip, int half) {
    double[] peaks =
        IntStream.range(0, ROWS)
            .mapToDouble(
                row ->
                    IntStream.rangeClosed(-half, half)
                        .mapToDouble(column -> strip.mean(row, column - 1, column + 1))
                        .max()
                        .orElseThrow())
            .toArray();
    double usual = Quantiles.median(peaks);
    double[] sides =
        IntStream.range(0, 2 * ROWS)
            .mapToDouble(
                i ->
                    edge(
                        strip,
                        i / 2,
                        i % 2 == 0 ? 1 : -1,
                        half,
                        Math.max(usual / 2, Math.min(usual, peaks[i / 2])) / 2))
            .toArray();
    double[] widths = widths(sides, strip.step());
    double width = Quantiles.median(Arrays.copyOfRange(widths, ROWS / 3, 2 * ROWS / 3));
    double length = strip.line().length();
    long faint =
        IntStream.range(ROWS / 6, ROWS - ROWS / 6).filter(row -> peaks[row] < usual / 3).count();
    long edged =
        IntStream.range(ROWS / 2, 3 * ROWS / 2).filter(i -> Double.isFinite(sides[i])).count();
    return Optional.of(
            new WormBody(
                strip.line().resampled(Centerline.POINTS),
                width,
                (DoubleStream.of(widths).sum() - (widths[0] + widths[ROWS - 1]) / 2)
                    * length
                    / (ROWS - 1)))
        .filter(
            body ->
                usual > 0
                    && faint <= MOST_FAINT * ROWS
                    && edged > 0.4 * ROWS
                    && length > 5.5 * width
                    && length < 45 * width);
  }

  /**
   * Takes both sides of each row in turn. Where one lies against another worm, the usual taper
   * stands in for it.
   */
  private static double[] widths(double[] sides, double step) {
    double greatest =
        Quantiles.median(
            IntStream.range(ROWS / 2, 3 * ROWS / 2)
                .filter(i -> Double.isFinite(sides[i]))
                .mapToDouble(i -> sides[i] / taper(i / 2))
                .toArray());
    return IntStream.range(0, ROWS)
        .mapToDouble(
            row ->
                step
                    * DoubleStream.of(sides[2 * row], sides[2 * row + 1])
                        .map(
                            side ->
                                side < 1.5 * greatest * taper(row) + 1
                                    ? side
                                    : greatest * taper(row))
                        .sum())
        .toArray();
  }

  /**
   * The columns from the line to where the contrast falls through a level, beyond any pale core;
   * infinite if it does not.
   */
  private static double edge(BodyStrip strip, int row, int side, int half, double level) {
    int column =
        IntStream.rangeClosed(0, half)
            .boxed()
            .max(Comparator.comparingDouble(own -> strip.at(row, side * own)))
            .orElseThrow();
    if (strip.at(row, side * column) <= level) {
      return 0;
    }
    while (column < 2 * half + 2 && strip.at(row, side * (column + 1)) > level) {
      column++;
    }
    double inner = strip.at(row, side * column);
    double outer = strip.at(row, side * (column + 1));
    return outer > level ? Double.POSITIVE_INFINITY : column + (inner - level) / (inner - outer);
  }
}
