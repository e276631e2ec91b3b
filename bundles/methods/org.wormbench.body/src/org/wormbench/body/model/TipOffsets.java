package org.wormbench.body.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Quantiles;

/**
 * Where a worm's ends lie, in segments past the first and the last point of its model. A negative
 * number is before them.
 */
public record TipOffsets(double first, double last) {
  /** The tissue near a tip is measured this many points in. */
  private static final int DEPTH_POINTS = 3;

  private static final double MAX_OVERHANG = 3;

  /** Where the image of each tip fades into the plate. The model reaches this far. */
  static TipOffsets fading(BodyModel model) {
    return new TipOffsets(offset(model, 0.4, 0.4), offset(model.reversed(), 0.4, 0.4));
  }

  /**
   * The centre of the last pixel above Otsu's threshold, which is where trackers put a tip. A tip
   * that is paler than that ends where its own contrast begins to fall.
   *
   * @param scale patch pixels for each pixel of the frame
   */
  public static TipOffsets outlined(BodyModel model, double scale) {
    double halfPixel = 0.5 * scale * AngleSpline.SEGMENTS / model.length();
    return new TipOffsets(
        offset(model, 0.5, 0.85) - halfPixel, offset(model.reversed(), 0.5, 0.85) - halfPixel);
  }

  /**
   * Where other lines have their tips: a tracker's, so that its frames and ours can be mixed, or
   * the network's.
   *
   * @param labels for each fitted line, the other from the same end
   */
  public static TipOffsets asLabelled(List<Centerline> fitted, List<Centerline> labels) {
    double[] first =
        IntStream.range(0, fitted.size())
            .mapToDouble(i -> overhang(fitted.get(i), labels.get(i)))
            .toArray();
    double[] last =
        IntStream.range(0, fitted.size())
            .mapToDouble(i -> overhang(fitted.get(i).reversed(), labels.get(i).reversed()))
            .toArray();
    return new TipOffsets(Quantiles.median(first), Quantiles.median(last));
  }

  /** How far a label starts before a line does, in the line's segments. */
  private static double overhang(Centerline line, Centerline label) {
    double dx = line.x(0) - line.x(1);
    double dy = line.y(0) - line.y(1);
    double segments =
        ((label.x(0) - line.x(0)) * dx + (label.y(0) - line.y(0)) * dy) / (dx * dx + dy * dy);
    return Math.max(-MAX_OVERHANG, Math.min(MAX_OVERHANG, segments));
  }

  /** Takes the bounds on the level at the tip, as shares of the contrast of the tissue near it. */
  private static double offset(BodyModel model, double lowest, double highest) {
    double tissue = model.peak(DEPTH_POINTS);
    double level = Math.max(lowest * tissue, Math.min(highest * tissue, threshold(model)));
    for (int point = DEPTH_POINTS; point > -BodyModel.OVERHANG; point--) {
      double inner = model.peak(point);
      double outer = model.peak(point - 1);
      if (outer < level) {
        return (inner - level) / (inner - outer) - point;
      }
    }
    return 0;
  }

  /** Otsu's threshold lies halfway between the plate and the mean of all that exceeds it. */
  private static double threshold(BodyModel model) {
    float[] profile = model.profile();
    double level = 0.5;
    for (int round = 0; round < 4; round++) {
      double last = level;
      level =
          IntStream.range(0, profile.length)
                  .mapToDouble(i -> profile[i])
                  .filter(value -> value > last)
                  .average()
                  .orElse(last)
              / 2;
    }
    return level;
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
