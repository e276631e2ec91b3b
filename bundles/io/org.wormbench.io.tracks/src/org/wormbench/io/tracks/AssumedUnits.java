package org.wormbench.io.tracks;

import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Calibration;

/**
 * The rate and scale that the user gave for a file that states none.
 *
 * @param forgivesTimes whether a few times at which a worm is in two places are left out and
 *     reported, not refused
 */
public record AssumedUnits(
    Optional<Double> framesPerSecond, Optional<Double> micrometresPerPixel, boolean forgivesTimes) {
  /** No assumptions. */
  public static final AssumedUnits NOTHING = new AssumedUnits(Optional.empty(), Optional.empty());

  /** For a job that must keep every sample. */
  public AssumedUnits(Optional<Double> framesPerSecond, Optional<Double> micrometresPerPixel) {
    this(framesPerSecond, micrometresPerPixel, false);
  }

  /** The scale that the user gave, or else a file's own. */
  public Calibration calibration(Calibration stated) {
    return micrometresPerPixel.map(Calibration::of).orElse(stated);
  }

  /** The seconds in a frame, for a file that counts time in frames. */
  public double secondsAFrame(Object file) {
    return 1
        / framesPerSecond.orElseThrow(
            () ->
                new InputException(
                    file + " counts time in frames, and does not state its frame rate.",
                    "Give it with --fps, such as --fps 15."));
  }
}
