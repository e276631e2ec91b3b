package org.wormbench.body.model;

import static org.wormbench.body.model.AngleSpline.SEGMENTS;
import static org.wormbench.body.model.BodyModel.OVERHANG;
import static org.wormbench.body.model.BodyModel.STATIONS;

/** The stations of a posture, those past its tips included. Reused from one posture to the next. */
final class BodyStations {
  static final int MIDDLE = STATIONS / 2;

  /** Each station's place. */
  final double[] x = new double[STATIONS];

  final double[] y = new double[STATIONS];

  /** The direction of the link from each station to the next. */
  final double[] linkX = new double[STATIONS - 1];

  final double[] linkY = new double[STATIONS - 1];

  /** The direction at each station, halfway between those of its links. */
  final double[] tangentX = new double[STATIONS];

  final double[] tangentY = new double[STATIONS];

  /** The same arrays, and those with x and y exchanged. */
  final Axes upright = new Axes(x, y, linkX, linkY, tangentX, tangentY, 1);

  final Axes exchanged = new Axes(y, x, linkY, linkX, tangentY, tangentX, -1);

  double step;

  /** One way to name the two coordinates. Its sense is -1 if that mirrors the spine. */
  record Axes(
      double[] x,
      double[] y,
      double[] linkX,
      double[] linkY,
      double[] tangentX,
      double[] tangentY,
      int sense) {}

  /** The segment of the body whose angle a link has. */
  static int segmentOf(int link) {
    return Math.max(0, Math.min(SEGMENTS - 1, link - OVERHANG));
  }

  void lay(Body body) {
    step = body.length() / SEGMENTS;
    for (int link = 0; link < linkX.length; link++) {
      linkX[link] = Math.cos(body.angles[segmentOf(link)]);
      linkY[link] = Math.sin(body.angles[segmentOf(link)]);
    }
    x[MIDDLE] = body.parameters[Body.X];
    y[MIDDLE] = body.parameters[Body.Y];
    for (int i = 0; i < MIDDLE; i++) {
      x[MIDDLE + i + 1] = x[MIDDLE + i] + step * linkX[MIDDLE + i];
      y[MIDDLE + i + 1] = y[MIDDLE + i] + step * linkY[MIDDLE + i];
      x[MIDDLE - i - 1] = x[MIDDLE - i] - step * linkX[MIDDLE - i - 1];
      y[MIDDLE - i - 1] = y[MIDDLE - i] - step * linkY[MIDDLE - i - 1];
    }
    for (int station = 0; station < STATIONS; station++) {
      int before = Math.max(0, station - 1);
      int after = Math.min(STATIONS - 2, station);
      double sumX = linkX[before] + linkX[after];
      double sumY = linkY[before] + linkY[after];
      double norm = Math.sqrt(sumX * sumX + sumY * sumY) + 1e-9;
      // Never exactly along an axis, because the renderer divides by these.
      tangentX[station] = Math.abs(sumX) < 1e-6 ? 1e-6 : sumX / norm;
      tangentY[station] = Math.abs(sumY) < 1e-6 ? 1e-6 : sumY / norm;
    }
  }
}
