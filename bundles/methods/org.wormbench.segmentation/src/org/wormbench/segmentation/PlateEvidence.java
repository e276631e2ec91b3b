package org.wormbench.segmentation;

import java.util.Arrays;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.segmentation.place.Arena;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.segmentation.time.StillClutter;

/**
 * Combines evidence from place (the arena) and time (the background) with the network's confidence.
 *
 * @param palest the contrast of the palest worm that is known
 * @param masked whether a tracker has set the plate around the worms to zero
 * @param roughClutter the clutter as proposals see it, while the plate has not moved
 */
record PlateEvidence(
    WormType type,
    double palest,
    boolean masked,
    RegisteredFrames registered,
    StillClutter clutter,
    StillClutter roughClutter,
    Arena arena,
    ClickedObjects clicked) {
  /** The network's confidence that an object needs if it moves, or is not known to stay put. */
  static final double LIKELY = 0.62;

  /**
   * The confidence needed if it never moves, lies outside the arena, or the clutter there is
   * unknown.
   */
  static final double SURE = 0.86;

  /** An object is clutter if that has this share of its contrast. */
  private static final double CLUTTER_SHARE = 0.55;

  /** The threshold outliner for one frame. */
  ThresholdOutliner outliner(Frame frame) {
    Optional<InpaintedFrame> unmasked =
        masked ? Optional.of(InpaintedFrame.of(frame)) : Optional.empty();
    StillClutter own =
        clutter.height().isPresent() && registered.registration().fits(frame)
            ? clutter.shiftedBy(registered.shiftOf(frame))
            : StillClutter.NONE;
    Frame cleaned =
        unmasked
            .map(InpaintedFrame::frame)
            .orElseGet(() -> new LightStripes(type, own).removedFrom(frame));
    return new ThresholdOutliner(
        type,
        palest,
        cleaned,
        unmasked.map(InpaintedFrame::blank),
        own,
        own.grid().equals(clutter.grid()) && own.height().isPresent() ? roughClutter : own);
  }

  /** Whether something that the network sees in any frame is a worm, or several. */
  boolean isWorm(NetworkObject detected, StillClutter own) {
    WormMaps maps = detected.maps();
    double still =
        Arrays.stream(detected.pixels())
            .mapToDouble(pixel -> own.at(maps.frameX(pixel), maps.frameY(pixel)))
            .average()
            .orElseThrow();
    return type.admits(detected)
        && still < CLUTTER_SHARE * detected.contrast()
        && clicked
            .verdictOnLike(ObjectTraits.of(detected), detected.polarity())
            .orElseGet(
                () ->
                    (isInArena(detected.box()) && !own.isUnknownIn(detected.box())
                            ? detected.confidence() > LIKELY
                            : detected.confidence() > SURE && detected.tips() > 1.2)
                        && detected.elongation() > 2.6);
  }

  boolean isInArena(Box box) {
    return arena.holds(
        box.x() + box.width() / 2.0, box.y() + box.height() / 2.0, 0.2 * type.lengthPx());
  }
}
