package org.wormbench.body.head;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;

/**
 * Head cues from a worm's appearance, as log-odds for its model's first point. Both vary with
 * optics and age, so they weigh less than movement.
 *
 * @param taper the very tip of the head is blunter than that of the tail
 * @param intensity the pharynx is paler than the gut
 */
record ShapeCues(double taper, double intensity) {
  private static final double MAX_LOG_ODDS = 1;

  static ShapeCues of(List<BodyModel> models) {
    double taper = 0;
    double intensity = 0;
    for (BodyModel model : models) {
      taper +=
          Math.tanh(
              3 * logRatio(model::crossSection, 0, 2) - 3 * logRatio(model::crossSection, 4, 7));
      intensity -= Math.tanh(5 * logRatio(model::peak, 4, 9));
    }
    return new ShapeCues(
        MAX_LOG_ODDS * taper / models.size(), MAX_LOG_ODDS * intensity / models.size());
  }

  /** The log ratio of a measure near the first end to the same near the last. */
  private static double logRatio(IntToDoubleFunction measure, int from, int to) {
    double first = IntStream.rangeClosed(from, to).mapToDouble(measure).sum();
    double last =
        IntStream.rangeClosed(from, to)
            .map(i -> Centerline.POINTS - 1 - i)
            .mapToDouble(measure)
            .sum();
    return Math.log(Math.max(first, 1e-3) / Math.max(last, 1e-3));
  }
}
