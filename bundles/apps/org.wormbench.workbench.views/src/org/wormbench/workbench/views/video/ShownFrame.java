package org.wormbench.workbench.views.video;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.ImageData;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.draw.DisplayRange;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.signal.Sorted;
import org.wormbench.workbench.theme.ImageSlot;

/**
 * One frame, ready to be shown.
 *
 * @param image nothing if the frame is damaged
 * @param lines each worm's centerline by its id, for those that have one
 * @param line that of the selected worm
 * @param trail the selected worm's centre in the seconds before
 */
record ShownFrame(
    int index,
    Optional<Frame> image,
    Optional<ImageData> pixels,
    DisplayRange levels,
    Map<String, Centerline> lines,
    Optional<Centerline> line,
    List<double[]> trail) {

  private static final double TRAIL_SECONDS = 10;
  private static final int TRAIL_POINTS = 60;

  /**
   * Reads a frame. This may be slow.
   *
   * @param levels those of the first frame that was shown, so that the light does not flicker
   * @param gain how much more contrast than theirs to show
   */
  static ShownFrame of(
      SharedRecording viewer,
      int index,
      List<EditedPoses> worms,
      Optional<EditedPoses> selected,
      Optional<DisplayRange> levels,
      double gain) {
    Optional<Frame> image = viewer.frame(index);
    Optional<Plane> plane =
        image.map(
            frame ->
                Plane.binned(
                    frame,
                    Plane.whole(frame),
                    1 + (Math.max(frame.width(), frame.height()) - 1) / ImageSlot.MAX_SIDE_PX));
    DisplayRange own =
        levels
            .or(() -> plane.map(found -> DisplayRange.spanning(List.of(found))))
            .orElse(new DisplayRange(0, 255));
    double middle = (own.black() + own.white()) / 2;
    double slope = 255 * gain / (own.white() - own.black());
    Map<String, Centerline> lines = new LinkedHashMap<>();
    worms.forEach(poses -> poses.lineIn(index).ifPresent(line -> lines.put(poses.worm(), line)));
    return new ShownFrame(
        index,
        image,
        plane.map(
            found ->
                ImageSlot.pixels(
                    found.width(), found.height(), i -> stretchedGrey(i, slope, found, middle))),
        own,
        lines,
        selected.map(poses -> lines.get(poses.worm())),
        selected.stream()
            .flatMap(poses -> poses.row(index).stream().boxed().flatMap(row -> trail(poses, row)))
            .toList());
  }

  private static int stretchedGrey(int i, double slope, Plane found, double middle) {
    return 0x010101
        * Math.max(0, Math.min(255, (int) (128 + slope * (found.values()[i] - middle))));
  }

  private static Stream<double[]> trail(EditedPoses poses, int row) {
    int first = Math.max(0, Sorted.floor(poses.seconds(), poses.seconds()[row] - TRAIL_SECONDS));
    int stride = 1 + (row - first) / TRAIL_POINTS;
    // The same rows are sampled from one frame to the next, so that the trail does not flicker.
    return IntStream.rangeClosed(first, row)
        .filter(at -> at % stride == 0 || at == row)
        .mapToObj(
            at ->
                poses
                    .line(at)
                    .map(line -> new double[] {line.centreX(), line.centreY()})
                    .orElse(new double[] {Double.NaN, Double.NaN}));
  }
}
