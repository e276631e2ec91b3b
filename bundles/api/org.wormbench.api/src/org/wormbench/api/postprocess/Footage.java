package org.wormbench.api.postprocess;

import java.util.List;
import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Template;

/** The recording behind a series, by the series' rows. */
public interface Footage {
  /**
   * A worm cut out for a network: square, 8 bits, and on a plain background.
   *
   * @param template the looks of the labelled frame that is nearest in time
   * @param scale pixels here for each pixel of the recording
   * @param left the place in the recording of this image's first pixel
   */
  record Shot(Frame image, Template template, double scale, double left, double top) {
    /** A line in this image, moved to the recording's pixels. */
    public Centerline toRecording(Centerline line) {
      return line.transformed(1 / scale, left, top);
    }
  }

  /** The worm in each of some ascending rows; nothing where none was found. */
  List<Optional<Shot>> shots(int[] rows);

  /** A tracker's head-first centerline in the recording's pixels, if the row has one. */
  Optional<Centerline> label(int row);
}
