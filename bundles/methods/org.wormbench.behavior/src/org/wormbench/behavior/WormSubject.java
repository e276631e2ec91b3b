package org.wormbench.behavior;

import java.util.stream.IntStream;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.io.tracks.TrackHeader;

/**
 * A worm that is to be analysed. Its name, group and source are a user's text.
 *
 * @param name unlike any other in the analysis
 * @param id what its source calls it
 * @param source the input that it came from
 * @param well empty if it is in none
 * @param quality the verdict of the audit of its poses; empty if they had none
 */
public record WormSubject(
    String name,
    String id,
    String group,
    String source,
    String well,
    String quality,
    TrackHeader header,
    WormTrace trace) {
  /** The time for which it has a place or a posture. */
  public double trackedSeconds() {
    return trace.interval()
        * IntStream.range(0, trace.size())
            .filter(row -> trace.isPlaced(row) || trace.postures()[row] != null)
            .count();
  }
}
