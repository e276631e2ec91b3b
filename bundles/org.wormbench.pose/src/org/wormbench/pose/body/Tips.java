package org.wormbench.pose.body;

import java.util.function.IntToDoubleFunction;
import org.wormbench.api.geometry.Centerline;

/**
 * Where a worm's ends lie, in segments past the first and the last point of its model. A negative
 * number is before them.
 */
public record Tips(double first, double last) {
  /** The tissue near a tip is measured this many points in. */
  private static final int DEPTH_POINTS = 3;

  /** Where the image of each tip fades into the plate. The model reaches this far. */
  static Tips fading(BodyModel model) {
    return new Tips(offset(model, 0.4, 0.4), offset(model.reversed(), 0.4, 0.4));
  }

  /**
   * Where the outline at half the body's contrast ends, which is where trackers that threshold put
   * a tip. Results end here. A tip that is paler than that ends where its own contrast begins to
   * fall.
   */
  public static Tips outlined(BodyModel model) {
    return new Tips(offset(model, 0.5, 0.85), offset(model.reversed(), 0.5, 0.85));
  }

  /** Takes the bounds on the level at the tip, as shares of the contrast of the tissue near it. */
  private static double offset(BodyModel model, double lowest, double highest) {
    double tissue = model.peak(DEPTH_POINTS);
    double level =
        Math.max(
            lowest * tissue, Math.min(highest * tissue, 0.5 * model.peak(Centerline.POINTS / 2)));
    for (int point = DEPTH_POINTS; point > -BodyModel.OVERHANG; point--) {
      double inner = model.peak(point);
      double outer = model.peak(point - 1);
      if (outer < level) {
        return (inner - level) / (inner - outer) - point;
      }
    }
    return 0;
  }

  /** A posture's line, lengthened or shortened to these tips. */
  public Centerline applyTo(Centerline line) {
    return Centerline.of(line.size(), i -> at(i, line::x), i -> at(i, line::y));
  }

  /** A quantity along the model, read at a point of the line that runs between these tips. */
  public double at(int point, IntToDoubleFunction alongModel) {
    int segments = Centerline.POINTS - 1;
    double place = point * (segments + first + last) / segments - first;
    int from = Math.max(0, Math.min(segments - 1, (int) place));
    double before = alongModel.applyAsDouble(from);
    return before + (place - from) * (alongModel.applyAsDouble(from + 1) - before);
  }
}
