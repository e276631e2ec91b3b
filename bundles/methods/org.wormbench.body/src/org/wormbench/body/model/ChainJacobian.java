package org.wormbench.body.model;

import static org.wormbench.body.model.Body.LENGTH;
import static org.wormbench.body.model.Body.PARAMETERS;
import static org.wormbench.body.model.BodyModel.STATIONS;

import java.util.Arrays;

/**
 * Maps forces and stiffnesses on the spine's links to the parameters, by the chain rule. Turning or
 * stretching a link shifts everything beyond it, so one pass from the middle to each tip suffices.
 * Reused from one posture to the next, by one thread.
 */
final class ChainJacobian {
  /** A quadratic form in a shift. */
  private static final class Stiffness {
    private double xx;
    private double xy;
    private double yy;

    void clear() {
      xx = 0;
      xy = 0;
      yy = 0;
    }

    void add(Stiffness other, double times) {
      xx += times * other.xx;
      xy += times * other.xy;
      yy += times * other.yy;
    }

    /** Adds one that is given along a direction and at right angles to it. */
    void add(double wayX, double wayY, double along, double mixed, double across) {
      xx += along * wayX * wayX - 2 * mixed * wayX * wayY + across * wayY * wayY;
      xy += (along - across) * wayX * wayY + mixed * (wayX * wayX - wayY * wayY);
      yy += along * wayY * wayY + 2 * mixed * wayX * wayY + across * wayX * wayX;
    }

    double forceX(double x, double y) {
      return xx * x + xy * y;
    }

    double forceY(double x, double y) {
      return xy * x + yy * y;
    }

    double between(double x, double y, double otherX, double otherY) {
      return forceX(x, y) * otherX + forceY(x, y) * otherY;
    }
  }

  private final Stiffness[] links = new Stiffness[STATIONS - 1];
  private final Stiffness[] stations = new Stiffness[STATIONS];
  private final double[] pullX = new double[STATIONS];
  private final double[] pullY = new double[STATIONS];

  /** This and its transpose add up to the matrix. */
  private final double[][] half = new double[PARAMETERS][PARAMETERS];

  /** The derivative of the current station's place for each parameter. */
  private final double[] moveX = new double[PARAMETERS];

  private final double[] moveY = new double[PARAMETERS];

  /** The summed stiffness of the links not yet passed. */
  private final Stiffness beyond = new Stiffness();

  ChainJacobian() {
    Arrays.setAll(links, link -> new Stiffness());
    Arrays.setAll(stations, station -> new Stiffness());
  }

  void clear() {
    for (int link = 0; link < links.length; link++) {
      links[link].clear();
    }
    for (int station = 0; station < STATIONS; station++) {
      stations[station].clear();
    }
    Arrays.fill(pullX, 0);
    Arrays.fill(pullY, 0);
  }

  /** Resists a link's shift: along it as its first station goes, and across as its middle does. */
  void stiffen(BodyStations spine, int link, double along, double mixed, double across) {
    links[link].add(spine.linkX[link], spine.linkY[link], along, mixed, across);
  }

  /** Resists a station's shift along a direction, and at right angles to it. */
  void hold(int station, double wayX, double wayY, double along, double across) {
    stations[station].add(wayX, wayY, along, 0, across);
  }

  /** Pulls a station along a direction, and at right angles to it. */
  void pull(int station, double wayX, double wayY, double along, double across) {
    pullX[station] += along * wayX - across * wayY;
    pullY[station] += along * wayY + across * wayX;
  }

  /** Sets the lower triangle of half the Hessian, and half the downhill gradient. */
  void transfer(BodyStations spine, double[][] matrix, double[] downhill) {
    for (double[] row : half) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(downhill, 0);
    shiftAll(stations[BodyStations.MIDDLE]);
    downhill[Body.X] = pullX[BodyStations.MIDDLE];
    downhill[Body.Y] = pullY[BodyStations.MIDDLE];
    walk(spine, 1, downhill);
    walk(spine, -1, downhill);
    for (int p = 0; p < PARAMETERS; p++) {
      for (int q = 0; q <= p; q++) {
        matrix[p][q] = half[p][q] + half[q][p];
      }
    }
  }

  private void shiftAll(Stiffness stiffness) {
    half[Body.X][Body.X] += stiffness.xx / 2;
    half[Body.Y][Body.X] += stiffness.xy;
    half[Body.Y][Body.Y] += stiffness.yy / 2;
  }

  private void walk(BodyStations spine, int direction, double[] downhill) {
    beyond.clear();
    double restX = 0;
    double restY = 0;
    for (int to = BodyStations.MIDDLE + direction; to >= 0 && to < STATIONS; to += direction) {
      beyond.add(links[Math.min(to, to - direction)], 1);
      beyond.add(stations[to], 1);
      restX += pullX[to];
      restY += pullY[to];
    }
    shiftAll(beyond);
    downhill[Body.X] += restX;
    downhill[Body.Y] += restY;
    Arrays.fill(moveX, 0);
    Arrays.fill(moveY, 0);
    moveX[Body.X] = 1;
    moveY[Body.Y] = 1;
    for (int to = BodyStations.MIDDLE + direction; to >= 0 && to < STATIONS; to += direction) {
      int link = Math.min(to, to - direction);
      int segment = BodyStations.segmentOf(link);
      // How the far end moves as the link turns by a radian, and as the body gains a pixel.
      double turnX = -direction * spine.step * spine.linkY[link];
      double turnY = direction * spine.step * spine.linkX[link];
      double growX = direction * spine.linkX[link] / AngleSpline.SEGMENTS;
      double growY = direction * spine.linkY[link] / AngleSpline.SEGMENTS;
      beyond.add(links[link], -1);
      couple(link, turnX, turnY, growX, growY);
      for (int k = 0; k < AngleSpline.SUPPORT; k++) {
        int p = AngleSpline.FIRST[segment] + k;
        double weight = AngleSpline.WEIGHTS[segment][k];
        downhill[p] += weight * (turnX * restX + turnY * restY);
        moveX[p] += weight * turnX;
        moveY[p] += weight * turnY;
      }
      downhill[LENGTH] += growX * restX + growY * restY;
      moveX[LENGTH] += growX;
      moveY[LENGTH] += growY;
      beyond.add(stations[to], -1);
      restX -= pullX[to];
      restY -= pullY[to];
    }
  }

  /** Adds the products of a link's own motion with that of its near end, and with itself. */
  private void couple(int link, double turnX, double turnY, double growX, double growY) {
    Stiffness own = links[link];
    // A link's first station is its far end only in the first half of the body.
    double grown = link < BodyStations.MIDDLE ? 1 : 0;
    double byTurnX = beyond.forceX(turnX, turnY) + own.forceX(turnX, turnY) / 2;
    double byTurnY = beyond.forceY(turnX, turnY) + own.forceY(turnX, turnY) / 2;
    double byGrowthX = beyond.forceX(growX, growY) + grown * own.forceX(growX, growY);
    double byGrowthY = beyond.forceY(growX, growY) + grown * own.forceY(growX, growY);
    double turning =
        byTurnX * turnX + byTurnY * turnY - own.between(turnX, turnY, turnX, turnY) / 4;
    double both =
        beyond.between(turnX, turnY, growX, growY)
            + grown * own.between(turnX, turnY, growX, growY) / 2;
    int first = AngleSpline.FIRST[BodyStations.segmentOf(link)];
    double[] weights = AngleSpline.WEIGHTS[BodyStations.segmentOf(link)];
    // Only the coefficients between the middle and this link move it.
    int middle = AngleSpline.FIRST[BodyStations.segmentOf(BodyStations.MIDDLE)];
    int last = Math.max(first, middle) + AngleSpline.SUPPORT - 1;
    for (int q = Math.min(first, middle); q < PARAMETERS; q = q == last ? Body.X : q + 1) {
      double force = byTurnX * moveX[q] + byTurnY * moveY[q];
      if (q >= first && q < first + AngleSpline.SUPPORT) {
        force += weights[q - first] * turning / 2;
      } else if (q == LENGTH) {
        force += both;
      }
      double[] row = half[q];
      for (int k = 0; k < AngleSpline.SUPPORT; k++) {
        row[first + k] += weights[k] * force;
      }
      row[LENGTH] += byGrowthX * moveX[q] + byGrowthY * moveY[q];
    }
    half[LENGTH][LENGTH] += (byGrowthX * growX + byGrowthY * growY) / 2;
  }
}
