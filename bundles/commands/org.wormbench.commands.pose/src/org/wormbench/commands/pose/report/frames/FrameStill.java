package org.wormbench.commands.pose.report.frames;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.text.Words;

/**
 * A part of one frame, with its centerline to be drawn over it. Coordinates are the image's.
 *
 * @param points the centerline as SVG lists it; empty if there is none
 */
public record FrameStill(
    String image,
    int width,
    int height,
    String points,
    String headX,
    String headY,
    String title,
    String note) {
  private static final int MAX_SIDE_PX = 300;

  /** Shows the square around a line, or the whole frame if there is no line. */
  static FrameStill of(Frame frame, Pose pose, Optional<Centerline> around) {
    Box window =
        around
            .map(line -> square(line.bounds(), (int) (0.25 * line.length()), frame))
            .filter(box -> box.width() * box.height() > 0)
            .orElse(Plane.whole(frame));
    int factor = 1 + Math.max(window.width(), window.height()) / MAX_SIDE_PX;
    Plane plane = Plane.binned(frame, window, factor);
    Optional<Centerline> line =
        pose.centerline()
            .map(
                found ->
                    found.transformed(
                        1.0 / factor, (0.5 - window.x()) / factor, (0.5 - window.y()) / factor));
    String error =
        Double.isNaN(pose.imageError()) ? "" : Words.format("image error %.3f", pose.imageError());
    return new FrameStill(
        Png.dataUri(DisplayRange.spanning(List.of(plane)).image(plane)),
        plane.width(),
        plane.height(),
        line.map(FrameStill::points).orElse(""),
        line.map(found -> Words.format("%.2f", found.x(0))).orElse(""),
        line.map(found -> Words.format("%.2f", found.y(0))).orElse(""),
        Words.format("Frame %d, %.2f s", pose.frame(), pose.timeSeconds()),
        line.isPresent()
            ? error
            : (pose.status().label().replace('_', ' ') + ", " + error).replaceFirst(", $", ""));
  }

  /** The square around a box, widened by some pixels, as far as it lies in a frame. */
  public static Box square(Box box, int widening, Frame frame) {
    int side = Math.max(box.width(), box.height()) + widening;
    return new Box(
            box.x() - (side - box.width()) / 2, box.y() - (side - box.height()) / 2, side, side)
        .clipped(frame.width(), frame.height());
  }

  private static String points(Centerline line) {
    return IntStream.range(0, line.size())
        .mapToObj(i -> Words.format("%.2f,%.2f", line.x(i), line.y(i)))
        .collect(Collectors.joining(" "));
  }
}
