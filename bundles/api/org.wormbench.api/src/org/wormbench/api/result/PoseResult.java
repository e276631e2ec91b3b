package org.wormbench.api.result;

import java.util.List;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Provenance;

/**
 * The worms of one recording.
 *
 * @param source the name of the recording's file or folder; it is a user's text
 * @param softwareVersion the version of Wormbench that made the result
 */
public record PoseResult(
    String source,
    String softwareVersion,
    double framesPerSecond,
    Calibration calibration,
    Provenance provenance,
    List<Track> tracks) {
  /** Keeps a copy of the list. */
  public PoseResult {
    tracks = List.copyOf(tracks);
  }

  /** The same recording's result with other tracks. */
  public PoseResult withTracks(List<Track> others) {
    return new PoseResult(
        source, softwareVersion, framesPerSecond, calibration, provenance, others);
  }
}
