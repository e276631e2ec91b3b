package org.wormbench.api.segmentation;

import java.util.List;
import org.wormbench.api.recording.Frame;

/** A segmenter that is set up for one recording. Several threads use it at once. */
@FunctionalInterface
public interface WormFinder {
  /** The objects in a frame that may be a worm, the likeliest first. */
  List<WormMask> find(Frame frame);

  /** Every worm in a frame, and each clump of worms as one object, in any order. */
  default List<WormMask> findAll(Frame frame) {
    return find(frame);
  }

  /** What was learnt from the samples, for the report, such as "dark worm, 9 px wide". */
  default String description() {
    return "";
  }
}
