package org.wormbench.commands.detect;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.ToIntFunction;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.Lists;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Pictures of boxes on their images. */
final class BoxPictures {
  private static final int WHOLE_PX = 640;
  private static final int CLOSE_PX = 200;
  private static final int LEAST_WINDOW_PX = 40;

  private BoxPictures() {}

  /** A whole image, with a colour for each class. */
  static BufferedImage whole(Frame frame, List<ObjectBox> marks) {
    return picture(
        frame, Plane.whole(frame), WHOLE_PX, marks, mark -> Palette.ofClass(mark.label()));
  }

  /** The surroundings of one box. True boxes are green. */
  static BufferedImage close(
      Frame frame, Bounds about, List<ObjectBox> truth, List<ObjectBox> found) {
    double side = Math.max(LEAST_WINDOW_PX, 1.8 * about.longSide());
    return picture(
        frame,
        Bounds.around(about.centreX(), about.centreY(), side, side)
            .pixels()
            .clipped(frame.width(), frame.height()),
        CLOSE_PX,
        Lists.concat(truth, found),
        mark -> truth.contains(mark) ? Palette.GREEN : Palette.VERMILION);
  }

  private static BufferedImage picture(
      Frame frame, Box window, int sidePx, List<ObjectBox> marks, ToIntFunction<ObjectBox> colour) {
    double zoom = sidePx / (double) Math.max(window.width(), window.height());
    BufferedImage image = FramePictures.window(frame, window, zoom);
    Graphics2D pen = image.createGraphics();
    for (ObjectBox mark : marks) {
      Bounds box = mark.bounds().transformed(zoom, -zoom * window.x(), -zoom * window.y());
      FramePictures.draw(
          pen,
          new Rectangle2D.Double(box.left(), box.top(), box.width(), box.height()),
          1.6,
          colour.applyAsInt(mark));
    }
    pen.dispose();
    return image;
  }

  /** The same, with some centerlines. */
  static BufferedImage whole(Frame frame, List<ObjectBox> marks, List<Centerline> lines) {
    BufferedImage image = whole(frame, marks);
    double zoom = WHOLE_PX / (double) Math.max(frame.width(), frame.height());
    Graphics2D pen = image.createGraphics();
    lines.forEach(
        line ->
            FramePictures.drawPath(
                pen, line.transformed(zoom, zoom / 2, zoom / 2), 1, Palette.GREEN));
    pen.dispose();
    return image;
  }
}
