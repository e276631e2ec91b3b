package org.wormbench.imaging.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Plane;
import org.wormbench.report.chart.Palette;

/** Draws centerlines on images, and encodes images. */
public final class FramePictures {

  private static final Color HEAD = new Color(Palette.VERMILION);

  private FramePictures() {}

  /** Draws a line, with a dot at its head. */
  public static void drawLine(Graphics2D pen, Centerline line, int rgb) {
    double stroke = Math.max(1.5, line.length() / 120);
    drawPath(pen, line, stroke, rgb);
    pen.setColor(HEAD);
    pen.fill(
        new Ellipse2D.Double(
            line.x(0) - 2 * stroke, line.y(0) - 2 * stroke, 4 * stroke, 4 * stroke));
  }

  /** A worm's centerline in a frame, if it has one there. */
  public static Optional<Centerline> lineAt(Track track, int frame) {
    return poseAt(track, frame).flatMap(Pose::centerline);
  }

  /** A worm's pose in a frame, if it is followed there. */
  public static Optional<Pose> poseAt(Track track, int frame) {
    int row = track.rowOf(frame);
    return row < 0 ? Optional.empty() : Optional.of(track.poses().get(row));
  }

  /** A worm's place in a frame, if it is among some that have a centroid for each pose. */
  public static Optional<Point2D> centroidAt(
      Track track, Map<String, List<Point2D>> centroids, int frame) {
    int row = centroids.containsKey(track.id()) ? track.rowOf(frame) : -1;
    return row < 0 ? Optional.empty() : Optional.of(centroids.get(track.id()).get(row));
  }

  /** Marks a place. */
  public static void drawDot(Graphics2D pen, double x, double y, int rgb) {
    draw(pen, new Ellipse2D.Double(x - 1, y - 1, 2, 2), 1.5, rgb);
  }

  /** Draws a plain line. */
  public static void drawPath(Graphics2D pen, Centerline line, double stroke, int rgb) {
    Path2D path = new Path2D.Double();
    path.moveTo(line.x(0), line.y(0));
    for (int i = 1; i < line.size(); i++) {
      path.lineTo(line.x(i), line.y(i));
    }
    draw(pen, path, stroke, rgb);
  }

  /** Draws any outline, smoothly. */
  public static void draw(Graphics2D pen, Shape path, double stroke, int rgb) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke((float) stroke, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.setColor(new Color(rgb));
    pen.draw(path);
  }

  /**
   * A frame once for each list of lines, side by side. A small one is enlarged to about some side.
   */
  public static BufferedImage panels(Frame frame, List<List<Centerline>> panels, int leastSidePx) {
    int zoom = Math.max(1, leastSidePx / Math.max(frame.width(), frame.height()));
    Plane plane = Plane.binned(frame, Plane.whole(frame), 1);
    BufferedImage grey = DisplayRange.spanning(List.of(plane)).image(plane);
    BufferedImage image =
        new BufferedImage(
            panels.size() * zoom * frame.width(),
            zoom * frame.height(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    for (List<Centerline> lines : panels) {
      pen.drawImage(grey, 0, 0, zoom * frame.width(), zoom * frame.height(), null);
      lines.forEach(
          line -> drawLine(pen, line.transformed(zoom, zoom / 2.0, zoom / 2.0), Palette.SKY));
      pen.translate(zoom * frame.width(), 0);
    }
    pen.dispose();
    return image;
  }

  /** A window of a frame, at some times its size and with its levels stretched. */
  public static BufferedImage window(Frame frame, Box window, double zoom) {
    Plane plane = Plane.binned(frame, window, (int) Math.max(1, 1 / zoom));
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(zoom * window.width()),
            (int) Math.ceil(zoom * window.height()),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.drawImage(
        DisplayRange.spanning(List.of(plane)).image(plane),
        0,
        0,
        image.getWidth(),
        image.getHeight(),
        null);
    pen.dispose();
    return image;
  }
}
