package org.wormbench.synthesis;

import java.util.List;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Plane;

/** Draws what lies on a simulated plate, as optical depth. Places are in pixels on the plate. */
public record PlatePainter(SimulatedRig rig, ValueNoise grain) {
  private static final double GRAIN_DEPTH = 0.05;
  private static final double TRACK_DEPTH = 0.25;
  private static final double DEBRIS_DEPTH = 0.9;

  /** One speck lies in each square of this many body lengths. */
  private static final double DEBRIS_SPACING = 0.7;

  /**
   * Adds the plate to a plane whose top left pixel lies at the given place.
   *
   * @param history the worm in each frame so far, for its track
   */
  public void paint(Plane depth, double left, double top, List<Centerline> history) {
    if (rig.has(Nuisance.TRACKS)) {
      paintTrack(depth, left, top, history);
      double size = rig.wormWidthPx() / 2;
      for (int y = 0; y < depth.height(); y++) {
        for (int x = 0; x < depth.width(); x++) {
          depth.values()[y * depth.width() + x] +=
              (float) (GRAIN_DEPTH * grain.at((left + x) / size, (top + y) / size));
        }
      }
    }
    if (rig.has(Nuisance.DEBRIS)) {
      double spacing = DEBRIS_SPACING * rig.wormLengthPx();
      for (long row = (long) Math.floor(top / spacing) - 1;
          row * spacing < top + depth.height() + spacing;
          row++) {
        for (long column = (long) Math.floor(left / spacing) - 1;
            column * spacing < left + depth.width() + spacing;
            column++) {
          double x = (column + grain.cell(3 * column, row)) * spacing - left;
          double y = (row + grain.cell(3 * column + 1, row)) * spacing - top;
          stamp(
              depth,
              x,
              y,
              rig.wormWidthPx() * (0.15 + 0.3 * grain.cell(3 * column + 2, row)),
              DEBRIS_DEPTH);
        }
      }
    }
  }

  private void paintTrack(Plane depth, double left, double top, List<Centerline> history) {
    int tail = Centerline.POINTS - 1;
    for (int frame = 1; frame < history.size(); frame++) {
      Centerline from = history.get(frame - 1);
      Centerline to = history.get(frame);
      int steps = 1 + (int) to.distance(tail, from.x(tail), from.y(tail));
      for (int step = 0; step < steps; step++) {
        double x = from.x(tail) + (to.x(tail) - from.x(tail)) * step / steps;
        double y = from.y(tail) + (to.y(tail) - from.y(tail)) * step / steps;
        double strength =
            0.65 + 0.35 * grain.at(4 * x / rig.wormLengthPx(), 4 * y / rig.wormLengthPx());
        stamp(depth, x - left, y - top, rig.wormWidthPx() / 6, TRACK_DEPTH * strength);
      }
    }
  }

  /** Draws a disc, wherever it is stronger than what is there. */
  static void stamp(Plane depth, double centreX, double centreY, double radius, double value) {
    for (int y = (int) (centreY - radius - 1); y <= centreY + radius + 1; y++) {
      for (int x = (int) (centreX - radius - 1); x <= centreX + radius + 1; x++) {
        if (depth.contains(x, y)) {
          double distance =
              Math.sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY));
          int at = y * depth.width() + x;
          depth.values()[at] =
              (float) Math.max(depth.values()[at], value * Math.min(1, radius + 0.5 - distance));
        }
      }
    }
  }
}
