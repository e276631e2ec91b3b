package org.wormbench.features;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.signal.Angles;
import org.wormbench.signal.CubicSpline;
import org.wormbench.signal.geometry.Curves;

/** The series that follow the parts of a body through time. */
final class Velocities {
  /**
   * A path is sampled at steps of this many micrometres, and its curvature is taken over this many
   * of them each way.
   */
  private static final double PATH_STEP = 11;

  private static final int PATH_REACH = 10;

  private Velocities() {}

  /** Fills gaps linearly and holds the ends, in place. A series without values stays so. */
  private static double[] filled(double[] values) {
    int known = -1;
    for (int i = 0; i <= values.length; i++) {
      if (i == values.length ? known >= 0 : !Double.isNaN(values[i])) {
        double to = values[i == values.length ? known : i];
        double from = known < 0 ? to : values[known];
        for (int k = known + 1; k < i; k++) {
          values[k] = from + (to - from) * (k - known) / (i - known);
        }
        known = i;
      }
    }
    return values;
  }

  private static double[] direction(FeatureTrack track, BodyPart part, int axis) {
    return filled(track.read(FrameShape.direction(part, axis)));
  }

  /**
   * The angle of each vector with x first, as Tierpsy takes it, unwrapped over the rows that have
   * one.
   */
  private static double[] angles(double[] x, double[] y) {
    double[] angles = new double[x.length];
    double before = 0;
    for (int i = 0; i < angles.length; i++) {
      angles[i] = before + Angles.wrapped(Math.atan2(x[i], y[i]) - before);
      before = Double.isNaN(angles[i]) ? before : angles[i];
    }
    return angles;
  }

  private static double[] wherePosed(FeatureTrack track, double[] values) {
    double[] lengths = track.read("length");
    Arrays.setAll(values, i -> Double.isNaN(lengths[i]) ? Double.NaN : values[i]);
    return values;
  }

  /** The speed of a part's centre, positive toward the head. */
  static double[] speed(FeatureTrack track, BodyPart part) {
    double[] x = track.derivative(filled(track.centre(part, 0)));
    double[] y = track.derivative(filled(track.centre(part, 1)));
    double[] aheadX = direction(track, part, 0);
    double[] aheadY = direction(track, part, 1);
    Arrays.setAll(
        x,
        i ->
            Math.signum(x[i] * aheadX[i] + y[i] * aheadY[i])
                * Math.sqrt(x[i] * x[i] + y[i] * y[i]));
    return wherePosed(track, x);
  }

  static double[] angularVelocity(FeatureTrack track, BodyPart part) {
    return wherePosed(
        track, track.derivative(angles(direction(track, part, 0), direction(track, part, 1))));
  }

  /** Where one part lies as seen from another: sideways of its direction, and along it. */
  private static double[][] seen(FeatureTrack track, BodyPart from, BodyPart part) {
    double[] sideways = MathArrays.ebeSubtract(track.centre(part, 0), track.centre(from, 0));
    double[] along = MathArrays.ebeSubtract(track.centre(part, 1), track.centre(from, 1));
    double[] aheadX = direction(track, from, 0);
    double[] aheadY = direction(track, from, 1);
    for (int i = 0; i < along.length; i++) {
      double length = Math.sqrt(aheadX[i] * aheadX[i] + aheadY[i] * aheadY[i]);
      double across = (sideways[i] * aheadY[i] - along[i] * aheadX[i]) / length;
      along[i] = (sideways[i] * aheadX[i] + along[i] * aheadY[i]) / length;
      sideways[i] = across;
    }
    return new double[][] {sideways, along};
  }

  static double[] radial(FeatureTrack track, BodyPart from, BodyPart part) {
    double[][] place = seen(track, from, part);
    Arrays.setAll(place[0], i -> Math.sqrt(place[0][i] * place[0][i] + place[1][i] * place[1][i]));
    return track.derivative(place[0]);
  }

  static double[] angular(FeatureTrack track, BodyPart from, BodyPart part) {
    double[][] place = seen(track, from, part);
    return track.derivative(angles(place[1], place[0]));
  }

  static double[] sideways(FeatureTrack track, BodyPart from, BodyPart part) {
    return track.derivative(seen(track, from, part)[0]);
  }

  /**
   * The curvature of a part's path, taken at even steps of travel and interpolated back to the
   * frames.
   */
  static double[] pathCurvature(FeatureTrack track, BodyPart part) {
    double[][] centre = {filled(track.centre(part, 0)), filled(track.centre(part, 1))};
    double[] path = new double[2 * track.rows()];
    Arrays.setAll(path, i -> centre[i & 1][i / 2]);
    double[] arc = Curves.arcLengths(path);
    double[] frames = new double[(int) Math.ceil(arc[arc.length - 1] / PATH_STEP)];
    double[] found = new double[track.rows()];
    if (frames.length <= 2 * PATH_REACH) {
      Arrays.fill(found, Double.NaN);
      return found;
    }
    int row = 0;
    for (int i = 0; i < frames.length; i++) {
      while (arc[row + 1] <= i * PATH_STEP) {
        row++;
      }
      frames[i] = row + (i * PATH_STEP - arc[row]) / (arc[row + 1] - arc[row]);
    }
    CubicSpline curvature =
        CubicSpline.straight(frames, Curves.curvature(Curves.at(path, 2, frames), PATH_REACH));
    Arrays.setAll(
        found, i -> curvature.at(Math.max(frames[0], Math.min(i, frames[frames.length - 1]))));
    return found;
  }
}
