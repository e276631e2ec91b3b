package org.wormbench.imaging.segment;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;

/** The default segmenter, which has no settings. */
@Component
public final class AutoSegmenter implements Segmenter {
  @Override
  public String id() {
    return "auto";
  }

  @Override
  public String help() {
    return "Finds the worm's polarity, size and contrast itself, and copes with uneven light, tracks,"
        + " debris, text and masked backgrounds. Fails if the worm is under 2 pixels wide, or no"
        + " clearer than the texture of the plate.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    return Survey.of(samples, progress).<WormFinder>map(AutoFinder::new).orElse(frame -> List.of());
  }
}
