package org.wormbench.io.tracks.wcon;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.WconExtras;
import org.wormbench.signal.geometry.Curves;

/** Reads a body's outline from the perimeter and the widths that a WCON record may have. */
public final class WconPerimeter {
  private static final int LEAST_POINTS = 6;

  private WconPerimeter() {}

  /** Nothing if the sample has no perimeter. */
  public static Optional<Outline> of(TrackSample sample, TrackHeader header) {
    Map<String, String> each = sample.extras().each();
    if (!each.containsKey("px") || !sample.isComplete()) {
      return Optional.empty();
    }
    double[] x = asSample(each.get("px"), header, sample, SampleField.STAGE_X_PX);
    double[] y = asSample(each.getOrDefault("py", "[]"), header, sample, SampleField.STAGE_Y_PX);
    if (x.length < LEAST_POINTS
        || x.length != y.length
        || !Double.isFinite(Arrays.stream(x).sum() + Arrays.stream(y).sum())) {
      return Optional.empty();
    }
    int head = nearest(x, y, sample, 0);
    int tail = nearest(x, y, sample, sample.x().length - 1);
    Outline outline = Outline.between(side(x, y, head, tail, 1), side(x, y, head, tail, -1));
    return Optional.of(
            statedWidths(each, header)
                .map(widths -> new Outline(widths, outline.one(), outline.other(), true))
                .orElse(outline))
        .filter(Outline::isComplete);
  }

  /** A perimeter is on the plate, even where the points of its sample are an image's pixels. */
  private static double[] asSample(
      String text, TrackHeader header, TrackSample sample, SampleField stage) {
    double[] values = Json.numbers(Json.tree(text));
    Arrays.setAll(
        values, i -> values[i] / header.scale() - (header.hasStage() ? sample.detail(stage) : 0));
    return values;
  }

  private static int nearest(double[] x, double[] y, TrackSample sample, int point) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      double square = Math.pow(x[i] - sample.x()[point], 2) + Math.pow(y[i] - sample.y()[point], 2);
      best = square < least ? i : best;
      least = Math.min(least, square);
    }
    return best;
  }

  /**
   * The points from one index to another, going one way round. A tip that is listed twice counts
   * once.
   */
  private static double[] side(double[] x, double[] y, int from, int to, int way) {
    IntUnaryOperator index = step -> Math.floorMod(from + way * step, x.length);
    IntBinaryOperator moves =
        (one, other) -> Double.compare(x[one], x[other]) | Double.compare(y[one], y[other]);
    int[] kept =
        IntStream.rangeClosed(0, Math.floorMod(way * (to - from), x.length))
            .filter(
                step ->
                    step == 0
                        || moves.applyAsInt(index.applyAsInt(step), index.applyAsInt(step - 1))
                            != 0)
            .map(index)
            .toArray();
    return Curves.withPoints(
        Arrays.stream(kept)
            .mapToObj(i -> DoubleStream.of(x[i], y[i]))
            .flatMapToDouble(point -> point)
            .toArray(),
        Centerline.POINTS);
  }

  /** A custom block's {@code width}, if it has a value for each point and a unit. */
  private static Optional<double[]> statedWidths(Map<String, String> each, TrackHeader header) {
    Optional<Double> millimetres =
        WconUnit.parse(header.rest().at("/units/width").asText())
            .filter(unit -> unit.lengths() == 1 && !header.inPixels())
            .map(WconUnit::factor);
    return millimetres.flatMap(
        factor ->
            each.entrySet().stream()
                .filter(entry -> entry.getKey().endsWith(WconExtras.WITHIN + "width"))
                .map(entry -> MathArrays.scale(factor, Json.numbers(Json.tree(entry.getValue()))))
                .filter(widths -> widths.length == Centerline.POINTS)
                .findFirst());
  }
}
