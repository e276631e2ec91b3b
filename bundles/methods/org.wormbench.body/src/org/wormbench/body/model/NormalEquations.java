package org.wormbench.body.model;

import static org.wormbench.body.model.AngleSpline.COEFFICIENTS;
import static org.wormbench.body.model.Body.PARAMETERS;
import static org.wormbench.body.model.BodyModel.STATIONS;

import java.util.Optional;
import org.wormbench.api.geometry.Centerline;

/**
 * The Gauss-Newton system of a fit. The pixels are first summed for each link of the spine, and
 * only those sums meet the parameters, so that a pixel costs a few operations and not a few
 * hundred.
 */
final class NormalEquations {
  /** The spline's forms are zero farther than this from their diagonal. */
  private static final int BAND = 4;

  /** The lower triangle of half the Hessian. */
  private final double[][] matrix = new double[PARAMETERS][PARAMETERS];

  /** Half the negative gradient. */
  private final double[] downhill = new double[PARAMETERS];

  private final ChainJacobian jacobian = new ChainJacobian();

  /** The Cholesky factor, with the reciprocals of its diagonal. */
  private final double[][] factor = new double[PARAMETERS][PARAMETERS];

  /**
   * Resets the system from a rendering, whose squared residuals have the given weight, and from the
   * motion prior.
   */
  void setImage(BodyRendering drawing, double weight, Optional<MotionPrior> motionPrior) {
    jacobian.clear();
    for (int link = 0; link < STATIONS - 1; link++) {
      addLink(drawing, link, weight);
    }
    motionPrior.ifPresent(own -> addMotionPrior(own, drawing.spine));
    jacobian.transfer(drawing.spine, matrix, downhill);
  }

  private void addLink(BodyRendering drawing, int link, double weight) {
    float alongAlong = 0;
    float alongAcross = 0;
    float acrossAcross = 0;
    float pullAlong = 0;
    float pullAcross = 0;
    float pullAcrossAtEnd = 0;
    for (int i = drawing.firstSample[link]; i < drawing.firstSample[link + 1]; i++) {
      float along = drawing.visibility[i] * drawing.slopeAlong[i];
      float across = drawing.visibility[i] * drawing.slopeAcross[i];
      alongAlong += along * along;
      alongAcross += along * across;
      acrossAcross += across * across;
      pullAlong -= drawing.residual[i] * along;
      pullAcross -= drawing.residual[i] * across;
      pullAcrossAtEnd -= drawing.residual[i] * across * drawing.along[i];
    }
    double linkX = drawing.spine.linkX[link];
    double linkY = drawing.spine.linkY[link];
    double scale = weight * drawing.gain;
    jacobian.pull(link, linkX, linkY, scale * pullAlong, scale * (pullAcross - pullAcrossAtEnd));
    jacobian.pull(link + 1, linkX, linkY, 0, scale * pullAcrossAtEnd);
    scale *= drawing.gain;
    jacobian.stiffen(
        drawing.spine, link, scale * alongAlong, scale * alongAcross, scale * acrossAcross);
  }

  private void addMotionPrior(MotionPrior motionPrior, BodyStations spine) {
    for (int point = 0; point < Centerline.POINTS; point += MotionPrior.STRIDE) {
      int station = point + BodyModel.OVERHANG;
      double[] way = motionPrior.direction(point);
      double dx = motionPrior.line().x(point) - spine.x[station];
      double dy = motionPrior.line().y(point) - spine.y[station];
      double along = motionPrior.alongWeight();
      double across = motionPrior.acrossWeight(point);
      jacobian.hold(station, way[0], way[1], along, across);
      jacobian.pull(
          station,
          way[0],
          way[1],
          along * (dx * way[0] + dy * way[1]),
          across * (dy * way[0] - dx * way[1]));
    }
  }

  /** Adds a penalty that is a quadratic form in the coefficients' offsets from some target. */
  void addForm(double[][] form, double[] offsets, double weight) {
    for (int p = 0; p < COEFFICIENTS; p++) {
      for (int q = Math.max(0, p - BAND); q < Math.min(COEFFICIENTS, p + BAND + 1); q++) {
        matrix[p][q] += weight * form[p][q];
        downhill[p] -= weight * form[p][q] * offsets[q];
      }
    }
  }

  /** The value of such a penalty at weight 1. */
  static double evaluate(double[][] form, double[] offsets) {
    double sum = 0;
    for (int p = 0; p < COEFFICIENTS; p++) {
      for (int q = Math.max(0, p - BAND); q < Math.min(COEFFICIENTS, p + BAND + 1); q++) {
        sum += offsets[p] * form[p][q] * offsets[q];
      }
    }
    return sum;
  }

  /** Adds a penalty on the square of one parameter's offset from its target. */
  void addSquare(int parameter, double offset, double weight) {
    matrix[parameter][parameter] += weight;
    downhill[parameter] -= weight * offset;
  }

  /** The predicted cost reduction of a step. */
  double gain(double[] step) {
    double gain = 0;
    for (int p = 0; p < PARAMETERS; p++) {
      gain += step[p] * downhill[p];
    }
    return gain;
  }

  /** The Levenberg-Marquardt step, by a Cholesky factorisation that allocates nothing. */
  double[] step(double damping) {
    double[] step = new double[PARAMETERS];
    for (int p = 0; p < PARAMETERS; p++) {
      double[] row = factor[p];
      for (int q = 0; q <= p; q++) {
        double sum = q == p ? matrix[p][p] * (1 + damping) + 1e-3 : matrix[p][q];
        for (int k = 0; k < q; k++) {
          sum -= row[k] * factor[q][k];
        }
        row[q] = q == p ? 1 / Math.sqrt(Math.max(sum, 1e-9)) : sum * factor[q][q];
      }
      double sum = downhill[p];
      for (int k = 0; k < p; k++) {
        sum -= row[k] * step[k];
      }
      step[p] = sum * row[p];
    }
    for (int p = PARAMETERS - 1; p >= 0; p--) {
      for (int k = p + 1; k < PARAMETERS; k++) {
        step[p] -= factor[k][p] * step[k];
      }
      step[p] *= factor[p][p];
    }
    return step;
  }
}
