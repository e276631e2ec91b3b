package org.example.reel;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;

/** Takes all that is darker than one threshold to be the worm. */
@Component
public final class MidGreySegmenter implements Segmenter {
  @Override
  public String id() {
    return "mid-grey";
  }

  @Override
  public String help() {
    return "One threshold between the darkest and the brightest level. Needs a clean, even plate.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    IntSummaryStatistics levels =
        samples.stream().flatMapToInt(MidGreySegmenter::levels).summaryStatistics();
    double threshold = (levels.getMin() + 2.0 * levels.getMax()) / 3;
    // Several threads call the finder at once, so it must change nothing that they share.
    return frame -> {
      WormMask worm =
          new WormMask(
              new Box(0, 0, frame.width(), frame.height()),
              (x, y) ->
                  frame.level(x, y) < threshold ? WormMask.Kind.WORM : WormMask.Kind.BACKGROUND);
      return worm.areaPx() == 0 ? List.of() : List.of(worm);
    };
  }

  private static IntStream levels(Frame frame) {
    return IntStream.range(0, frame.width() * frame.height())
        .map(i -> frame.level(i % frame.width(), i / frame.width()));
  }
}
