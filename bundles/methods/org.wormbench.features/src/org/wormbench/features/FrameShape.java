package org.wormbench.features;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Cv;
import org.wormbench.signal.Angles;
import org.wormbench.signal.geometry.Curves;

/** The series that one frame's skeleton gives by itself. */
final class FrameShape {
  /** The points at which the curvature of each part is taken. */
  static final Map<BodyPart, Integer> CURVATURE_POINTS =
      Collections.unmodifiableMap(
          new EnumMap<>(
              Map.of(
                  BodyPart.HEAD,
                  5,
                  BodyPart.NECK,
                  15,
                  BodyPart.MIDBODY,
                  24,
                  BodyPart.HIPS,
                  33,
                  BodyPart.TAIL,
                  44)));

  static final List<BodyPart> WITH_WIDTHS =
      List.of(BodyPart.HEAD_BASE, BodyPart.MIDBODY, BodyPart.TAIL_BASE);

  private static final int REACH = 2;

  private final double[] skeleton;
  private final double[] widths;
  private final double[] curvature;
  private final double[] sides;

  /** Takes 49 points, and their widths or none. */
  FrameShape(double[] skeleton, double[] widths) {
    this.skeleton = skeleton;
    this.widths = widths;
    curvature = Curves.curvature(skeleton, REACH);
    sides = Cv.smallestRectangle(skeleton);
  }

  /**
   * Each series by its name. Those of the parts' centres and directions are the input of the
   * velocities.
   */
  static Map<String, ToDoubleFunction<FrameShape>> series(List<double[]> eigenworms) {
    Map<String, ToDoubleFunction<FrameShape>> series = new LinkedHashMap<>();
    series.put("length", shape -> Curves.arcLengths(shape.skeleton)[Centerline.POINTS - 1]);
    series.put("major_axis", shape -> shape.sides[0]);
    series.put("minor_axis", shape -> shape.sides[1]);
    series.put("head_tail_distance", shape -> Math.hypot(shape.span(0), shape.span(1)));
    WITH_WIDTHS.forEach(
        part ->
            series.put(
                "width_" + part.word(),
                shape -> shape.widths.length == 0 ? Double.NaN : part.width(shape.widths)));
    CURVATURE_POINTS.forEach(
        (part, point) -> {
          series.put("curvature_" + part.word(), shape -> shape.curvature[point]);
          series.put("curvature_mean_" + part.word(), shape -> shape.moment(part, 0, false));
          series.put(
              "curvature_std_" + part.word(),
              shape -> Math.sqrt(shape.moment(part, shape.moment(part, 0, false), true)));
        });
    for (BodyPart part : BodyPart.values()) {
      for (int axis : new int[] {0, 1}) {
        series.put(centre(part, axis), shape -> part.centre(shape.skeleton, axis));
        series.put(direction(part, axis), shape -> part.direction(shape.skeleton, axis));
      }
    }
    for (int i = 0; i < eigenworms.size(); i++) {
      double[] mode = eigenworms.get(i);
      series.put("eigen_projection_" + (i + 1), shape -> shape.projection(mode));
    }
    return series;
  }

  static String centre(BodyPart part, int axis) {
    return (axis == 0 ? "coord_x_" : "coord_y_") + part.word();
  }

  static String direction(BodyPart part, int axis) {
    return (axis == 0 ? "axis_x_" : "axis_y_") + part.word();
  }

  private double span(int axis) {
    return skeleton[axis] - skeleton[skeleton.length - 2 + axis];
  }

  /**
   * The mean of a part's curvatures less an origin, or of their squares. The tips' differences are
   * one-sided, and are left out.
   */
  private double moment(BodyPart part, double origin, boolean squared) {
    int first = Math.max(2 * REACH, part.first());
    int last = Math.min(curvature.length - 1 - 2 * REACH, part.last());
    double sum = 0;
    for (int i = first; i <= last; i++) {
      double off = curvature[i] - origin;
      sum += squared ? off * off : off;
    }
    return sum / (last - first + 1);
  }

  private double projection(double[] mode) {
    double[] angles = new double[mode.length];
    Arrays.setAll(
        angles,
        i ->
            Math.atan2(
                skeleton[2 * i + 2] - skeleton[2 * i], skeleton[2 * i + 3] - skeleton[2 * i + 1]));
    double[] unwrapped = Angles.unwrapped(angles);
    return MathArrays.linearCombination(unwrapped, mode)
        - StatUtils.mean(unwrapped) * StatUtils.sum(mode);
  }
}
