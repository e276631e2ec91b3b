package org.wormbench.commands.pose.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Click;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.runtime.text.Words;

/** The user's worm and not-worm clicks, in whole-frame pixels. */
public record ClickSettings(
    @Setting(
            flag = ClickSettings.WORM,
            label = "Worm at",
            placeholder = "FRAME:X,Y",
            help =
                "In this frame, counted from 0, this pixel is on a worm. Others like it are then found too. It may be repeated.")
        List<FramePoint> worms,
    @Setting(
            flag = ClickSettings.NOT_WORM,
            label = "No worm at",
            placeholder = "FRAME:X,Y",
            help = "The same for something that must not be taken for a worm.")
        List<FramePoint> others) {
  /** The flag of a click on a worm. */
  public static final String WORM = "--worm-at";

  /** The flag of a click on something that is not a worm. */
  public static final String NOT_WORM = "--not-worm-at";

  /** Whether there are none. */
  public boolean isEmpty() {
    return worms.isEmpty() && others.isEmpty();
  }

  /**
   * A segmenter that has been taught by these.
   *
   * @param recording the whole one in which they were made
   * @param region the part of its frames that the segmenter is shown
   * @param isAnalysed whether the segmenter's samples are from that same recording
   */
  public Segmenter teach(
      Segmenter segmenter, Recording recording, Optional<FrameRegion> region, boolean isAnalysed) {
    Map<Integer, Frame> frames = new HashMap<>();
    List<Click> clicks = new ArrayList<>();
    worms.forEach(point -> clicks.add(click(point, true, recording, region, frames)));
    others.forEach(point -> clicks.add(click(point, false, recording, region, frames)));
    return new AdjustedSegmenter(
        segmenter,
        (samples, progress) ->
            segmenter.prepare(
                Stream.concat(
                        samples.stream(),
                        clicks.stream().map(Click::frame).filter(frame -> isAnalysed).distinct())
                    .toList(),
                clicks,
                progress));
  }

  private static Click click(
      FramePoint point,
      boolean onWorm,
      Recording recording,
      Optional<FrameRegion> region,
      Map<Integer, Frame> frames) {
    String given = (onWorm ? WORM : NOT_WORM) + " " + point;
    if (point.frame() >= recording.frameCount()) {
      throw new InputException(
          given
              + " is past the end of a recording of "
              + Words.count(recording.frameCount(), "frame")
              + ".",
          "Count frames from 0.");
    }
    Frame frame =
        frames.computeIfAbsent(
            point.frame(),
            index ->
                recording
                    .frame(index)
                    .map(whole -> region.map(part -> part.cut(whole)).orElse(whole))
                    .orElseThrow(
                        () ->
                            new InputException(
                                given + " names a frame that is damaged.", "Choose another.")));
    double x = point.x() - region.map(part -> part.box().x()).orElse(0);
    double y = point.y() - region.map(part -> part.box().y()).orElse(0);
    if (Math.min(x, y) < 0 || x >= frame.width() || y >= frame.height()) {
      throw new InputException(
          given
              + " lies outside the "
              + region
                  .map(part -> "region " + part)
                  .orElse("frame of " + frame.width() + " x " + frame.height() + " pixels")
              + ".",
          "Count pixels from the top left of the whole frame.");
    }
    return new Click(frame, x, y, onWorm);
  }
}
