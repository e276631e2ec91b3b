package org.wormbench.wormpose;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Pose;
import org.wormbench.api.segmentation.WormMask;

/** The recording behind a finished track, whose own centerlines serve as its labels. */
record TrackFootage(Recording recording, IntFunction<Optional<Pose>> poses, List<Double> widthsPx)
    implements Footage {
  private static final int MARGIN_PX = 4;

  @Override
  public List<Optional<Shot>> shots(int[] rows) {
    return IntStream.of(rows)
        .mapToObj(
            row ->
                label(row)
                    .flatMap(
                        line ->
                            recording
                                .frame(poses.apply(row).orElseThrow().frame())
                                .flatMap(frame -> shot(frame, line))))
        .toList();
  }

  @Override
  public Optional<Centerline> label(int row) {
    return poses.apply(row).flatMap(Pose::centerline);
  }

  /** The mask is the body along the line, so that other worms are left out. */
  private Optional<Shot> shot(Frame frame, Centerline line) {
    int margin = MARGIN_PX + (int) Math.ceil(Collections.max(widthsPx));
    WormMask.Pixels body =
        (x, y) ->
            IntStream.range(0, line.size())
                    .anyMatch(i -> line.distance(i, x, y) <= widthsPx.get(i) / 2 + 0.5)
                ? WormMask.Kind.WORM
                : WormMask.Kind.BACKGROUND;
    WormCrop crop =
        WormCrop.of(
            frame,
            new WormMask(line.bounds().grown(margin), body),
            (int) line.length() + margin,
            1);
    return crop.template(line)
        .map(template -> new Shot(crop.image(), template, 1, crop.left(), crop.top()));
  }
}
