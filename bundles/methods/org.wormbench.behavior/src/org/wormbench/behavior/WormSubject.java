package org.wormbench.behavior;

import org.wormbench.behavior.assay.Protocol;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.features.summary.FeatureValues;
import org.wormbench.io.Condition;
import org.wormbench.io.tracks.TrackHeader;

/**
 * A worm that is to be analysed.
 *
 * @param features its Tierpsy features, if any were asked for
 */
public record WormSubject(
    Identity identity,
    TrackHeader header,
    WormTrace trace,
    Protocol protocol,
    FeatureValues features) {
  /**
   * Which worm it is. All of this is a user's text.
   *
   * @param name unlike any other in the analysis
   * @param id what its source calls it
   * @param source the input that it came from
   * @param well empty if it is in none
   * @param quality the verdict of the audit of its poses; empty if they had none
   */
  public record Identity(
      String name, String id, Condition condition, String source, String well, String quality) {}

  /** Its name in the analysis. */
  public String name() {
    return identity.name();
  }

  /** Its group. */
  public String group() {
    return identity.condition().group();
  }

  /** The time for which it has a place or a posture. */
  public double trackedSeconds() {
    return new TrackedTime(trace, row -> trace.isPlaced(row) || trace.postures()[row] != null)
        .seconds();
  }
}
