package org.wormbench.api.segmentation;

import java.util.List;
import org.wormbench.api.InputException;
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

  /** The same, taught by a user's clicks. By default, any click is refused. */
  default WormFinder prepare(List<Frame> samples, List<Click> clicks, Progress progress) {
    if (!clicks.isEmpty()) {
      throw new InputException(
          "The segmenter '" + id() + "' does not learn from clicks.",
          "Leave out --worm-at and --not-worm-at, or use --segmenter auto.");
    }
    return prepare(samples, progress);
  }
}
