package org.wormbench.pose.body;

import static org.wormbench.pose.body.AngleSpline.COEFFICIENTS;
import static org.wormbench.pose.body.Body.PARAMETERS;
import static org.wormbench.pose.body.BodyModel.STATIONS;

import java.util.Arrays;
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

  /** Half the downhill gradient. */
  private final double[] downhill = new double[PARAMETERS];

  /** How each station moves with each parameter. */
  private final double[][] moveX = new double[STATIONS][PARAMETERS];

  private final double[][] moveY = new double[STATIONS][PARAMETERS];
  private final double[] moveAlong = new double[PARAMETERS];
  private final double[] moveAcross = new double[PARAMETERS];
  private final double[][] factor = new double[PARAMETERS][PARAMETERS];

  /** Starts the system anew from a drawing, whose squared residuals have the given weight. */
  void setImage(Rendering drawing, double length, double weight) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(downhill, 0);
    differentiate(drawing.spine, length);
    for (int link = 0; link < STATIONS - 1; link++) {
      addLink(drawing, link, weight);
    }
  }

  private void differentiate(Spine spine, double length) {
    moveX[Spine.MIDDLE][Body.X] = 1;
    moveY[Spine.MIDDLE][Body.Y] = 1;
    for (int i = 0; i < Spine.MIDDLE; i++) {
      extend(spine, Spine.MIDDLE + i, 1, length);
      extend(spine, Spine.MIDDLE - i, -1, length);
    }
  }

  private void extend(Spine spine, int from, int direction, double length) {
    int to = from + direction;
    int link = Math.min(from, to);
    int segment = Spine.segmentOf(link);
    double dx = direction * spine.step * spine.linkX[link];
    double dy = direction * spine.step * spine.linkY[link];
    System.arraycopy(moveX[from], 0, moveX[to], 0, PARAMETERS);
    System.arraycopy(moveY[from], 0, moveY[to], 0, PARAMETERS);
    for (int k = 0; k < AngleSpline.SUPPORT; k++) {
      moveX[to][AngleSpline.FIRST[segment] + k] -= dy * AngleSpline.WEIGHTS[segment][k];
      moveY[to][AngleSpline.FIRST[segment] + k] += dx * AngleSpline.WEIGHTS[segment][k];
    }
    moveX[to][Body.LENGTH] += dx / length;
    moveY[to][Body.LENGTH] += dy / length;
  }

  private void addLink(Rendering drawing, int link, double weight) {
    double alongAlong = 0;
    double alongAcross = 0;
    double acrossAcross = 0;
    double pullAlong = 0;
    double pullAcross = 0;
    double pullAcrossAtEnd = 0;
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
    for (int p = 0; p < PARAMETERS; p++) {
      double acrossAtStart = moveY[link][p] * linkX - moveX[link][p] * linkY;
      double acrossAtEnd = moveY[link + 1][p] * linkX - moveX[link + 1][p] * linkY;
      moveAcross[p] = (acrossAtStart + acrossAtEnd) / 2;
      moveAlong[p] = moveX[link][p] * linkX + moveY[link][p] * linkY;
      downhill[p] +=
          scale
              * (pullAlong * moveAlong[p]
                  + pullAcross * acrossAtStart
                  + pullAcrossAtEnd * (acrossAtEnd - acrossAtStart));
    }
    scale *= drawing.gain;
    // Only the coefficients between the middle and this link move it.
    int lowest =
        Math.min(
            AngleSpline.FIRST[Spine.segmentOf(link)],
            AngleSpline.FIRST[Spine.segmentOf(Spine.MIDDLE)]);
    for (int p = lowest; p < PARAMETERS; p++) {
      if (moveAlong[p] != 0 || moveAcross[p] != 0) {
        double first = scale * (alongAlong * moveAlong[p] + alongAcross * moveAcross[p]);
        double second = scale * (alongAcross * moveAlong[p] + acrossAcross * moveAcross[p]);
        double[] row = matrix[p];
        for (int q = lowest; q <= p; q++) {
          row[q] += first * moveAlong[q] + second * moveAcross[q];
        }
      }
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

  /**
   * Adds the penalty for leaving a groove. It needs the image to have been set from the same spine.
   */
  void addGroove(Groove groove, Spine spine) {
    for (int point = 0; point < Centerline.POINTS; point += Groove.STRIDE) {
      int station = point + BodyModel.OVERHANG;
      double[] way = groove.direction(point);
      double dx = spine.x[station] - groove.line().x(point);
      double dy = spine.y[station] - groove.line().y(point);
      addMove(station, way[0], way[1], dx * way[0] + dy * way[1], groove.alongWeight());
      addMove(station, -way[1], way[0], dy * way[0] - dx * way[1], groove.acrossWeight(point));
    }
  }

  /** Adds a penalty on the square of a station's offset in one direction. */
  private void addMove(int station, double wayX, double wayY, double offset, double weight) {
    for (int p = 0; p < PARAMETERS; p++) {
      moveAlong[p] = moveX[station][p] * wayX + moveY[station][p] * wayY;
      downhill[p] -= weight * offset * moveAlong[p];
      for (int q = 0; q <= p && moveAlong[p] != 0; q++) {
        matrix[p][q] += weight * moveAlong[p] * moveAlong[q];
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

  /** What a step is expected to gain. */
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
        row[q] = q == p ? Math.sqrt(Math.max(sum, 1e-9)) : sum / factor[q][q];
      }
      double sum = downhill[p];
      for (int k = 0; k < p; k++) {
        sum -= row[k] * step[k];
      }
      step[p] = sum / row[p];
    }
    for (int p = PARAMETERS - 1; p >= 0; p--) {
      for (int k = p + 1; k < PARAMETERS; k++) {
        step[p] -= factor[k][p] * step[k];
      }
      step[p] /= factor[p][p];
    }
    return step;
  }
}
