package org.wormbench.detection.assay;

import java.util.List;
import java.util.Optional;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.signal.geometry.Bounds;

/**
 * How much a worm has moved between the first and the last frame of a short video.
 *
 * @param boxes one less the IoU of its two boxes: 0 for none, and 1 for a move clear of the first
 * @param pixels the pixels that are the worm's in just one frame, over its mean area: from 0 to 2.
 *     NaN without images.
 */
public record MovementScore(double boxes, double pixels) {
  /** From the boxes alone. */
  public static MovementScore of(Bounds first, Bounds last) {
    return new MovementScore(1 - first.iou(last), Double.NaN);
  }

  /** From the images too. */
  public static MovementScore of(BoxOutliner.Sample first, BoxOutliner.Sample last) {
    BoxOutliner outliner = BoxOutliner.learn(List.of(first, last));
    Optional<WormMask> before = outliner.mask(first.frame(), first.box(), List.of());
    return new MovementScore(
        1 - first.box().iou(last.box()),
        before
            .flatMap(
                one ->
                    outliner
                        .mask(last.frame(), last.box(), List.of())
                        .map(
                            other ->
                                2
                                    - 4.0
                                        * BoxOutliner.shared(one, other)
                                        / (one.areaPx() + other.areaPx())))
            .orElse(Double.NaN));
  }
}
