package org.wormbench.commands.pose.report;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.report.frames.FrameStill;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.report.chart.Palette;
import org.wormbench.report.chart.Png;
import org.wormbench.segmentation.place.Well;
import org.wormbench.segmentation.place.WellLayout;
import org.wormbench.signal.Sorted;

/**
 * Draws frames with their worms as data URIs. A damaged frame gives an empty string.
 *
 * @param centroids for tracks without postures, by id: a place in the whole frame for each pose
 */
public record TrackPicture(
    Recording recording,
    List<Track> tracks,
    Map<String, List<Point2D>> centroids,
    WellLayout wells) {
  private static final int PATH_POINTS = 1000;

  /** A whole frame. */
  String whole(int index, int sidePx) {
    return draw(index, Optional.empty(), false, sidePx);
  }

  /** The same with every worm's path. */
  String overview(int index, int sidePx) {
    return draw(index, Optional.empty(), true, sidePx);
  }

  /** The square around a box. */
  String around(int index, Box box, int sidePx) {
    return draw(index, Optional.of(box), false, sidePx);
  }

  private String draw(int index, Optional<Box> around, boolean withPaths, int sidePx) {
    Optional<Frame> frame = recording.frame(index);
    if (frame.isEmpty()) {
      return "";
    }
    Box window =
        around
            .map(
                box -> FrameStill.square(box, Math.max(box.width(), box.height()) / 4, frame.get()))
            .filter(box -> box.width() * box.height() > 0)
            .orElse(Plane.whole(frame.get()));
    double zoom = sidePx / (double) Math.max(window.width(), window.height());
    BufferedImage image = FramePictures.window(frame.get(), window, zoom);
    Graphics2D pen = image.createGraphics();
    double left = zoom * (0.5 - window.x());
    double top = zoom * (0.5 - window.y());
    for (Well well : around.isPresent() ? List.<Well>of() : wells.wells()) {
      Shape outline =
          new AffineTransform(zoom, 0, 0, zoom, left, top).createTransformedShape(well.outline());
      FramePictures.draw(pen, outline, 1, Palette.ORANGE);
      pen.drawImage(
          new DisplayRange(0, 1).image(Cv.text(well.name(), 10)),
          outline.getBounds().x + 2,
          outline.getBounds().y + 2,
          null);
    }
    for (Track track : tracks) {
      int colour = Palette.ofWorm(track.id());
      List<Point2D> path = withPaths ? path(track) : List.of();
      if (path.size() > 1) {
        FramePictures.drawPath(
            pen,
            Centerline.of(path.size(), i -> path.get(i).getX(), i -> path.get(i).getY())
                .transformed(zoom, left, top),
            1.2,
            colour);
      }
      FramePictures.lineAt(track, index)
          .ifPresent(
              line -> FramePictures.drawLine(pen, line.transformed(zoom, left, top), colour));
      FramePictures.centroidAt(track, centroids, index)
          .ifPresent(
              place ->
                  FramePictures.drawDot(
                      pen, zoom * place.getX() + left, zoom * place.getY() + top, colour));
    }
    pen.dispose();
    return Png.dataUri(image);
  }

  private List<Point2D> path(Track track) {
    return centroids.containsKey(track.id())
        ? Sorted.spread(centroids.get(track.id()), PATH_POINTS)
        : Sorted.spread(track.poses(), PATH_POINTS).stream()
            .flatMap(pose -> pose.centerline().stream())
            .<Point2D>map(line -> new Point2D.Double(line.centreX(), line.centreY()))
            .toList();
  }
}
