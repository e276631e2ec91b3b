package org.wormbench.io.tracks;

import java.util.Optional;

/** A recording whose tracker stored more than its labels show. */
public interface TrackerRecording {
  /** The edges of a labelled worm in a frame, in the frame's pixels. */
  Optional<Outline> outline(String worm, int frame);

  /**
   * The tracks as they are stored: on the tracker's own clock, with every digit and every empty
   * row.
   */
  Tracks asStored(LabelTracks labels);
}
