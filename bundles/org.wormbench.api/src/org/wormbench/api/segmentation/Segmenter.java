package org.wormbench.api.segmentation;

import java.util.List;
import org.wormbench.api.Progress;
import org.wormbench.api.Service;
import org.wormbench.api.recording.Frame;

/** The service that finds worms in frames. */
public interface Segmenter extends Service {
  /**
   * Adapts this method to one recording.
   *
   * @param samples at least one frame, spread evenly over the recording; some may show no worm
   */
  WormFinder prepare(List<Frame> samples, Progress progress);
}
