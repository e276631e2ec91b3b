package org.wormbench.segmentation.audit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.result.Track;
import org.wormbench.signal.Angles;
import org.wormbench.signal.Sorted;

/**
 * Checks the frame rate against how long worms take to change their posture, or to cover their own
 * length.
 */
final class RateCheck {
  /**
   * The fastest swimmer takes over 0.03 s to change its tangent angles by this much, and noise
   * never does.
   */
  private static final double CHANGE_RADIANS = 0.4;

  private static final double LEAST_CHANGE_SECONDS = 0.02;

  /** An escaping worm takes several times as long to cover its length. */
  private static final double LEAST_LENGTH_SECONDS = 0.2;

  private static final int ANGLES = 24;
  private static final int MAX_TRACKS = 20;
  private static final int STARTS = 20;

  private RateCheck() {}

  /** A finding if worms change that fast from most of some starts. */
  static Optional<AuditFinding> of(AuditInput input) {
    double limit = input.centroids().isEmpty() ? LEAST_CHANGE_SECONDS : LEAST_LENGTH_SECONDS;
    List<Boolean> trials =
        Sorted.spread(input.tracks(), MAX_TRACKS).stream()
            .flatMap(
                track ->
                    IntStream.range(0, STARTS)
                        .map(i -> i * track.poses().size() / STARTS)
                        .distinct()
                        .boxed()
                        .flatMap(row -> changesWithin(input, track, row, limit).stream()))
            .toList();
    long fast = trials.stream().filter(Boolean::booleanValue).count();
    return 2 * fast > trials.size()
        ? Optional.of(
            AuditFinding.of(AuditFault.TOO_FAST, fast, trials.size(), "moments", List.of()))
        : Optional.empty();
  }

  /** Empty if the track has no place at the start, or ends before the answer is known. */
  private static Optional<Boolean> changesWithin(
      AuditInput input, Track track, int start, double seconds) {
    Optional<AuditInput.Claim> from =
        track.poses().isEmpty() ? Optional.empty() : input.at(track, start);
    for (int row = start + 1; from.isPresent() && row < track.poses().size(); row++) {
      if (track.poses().get(row).timeSeconds() - track.poses().get(start).timeSeconds() > seconds) {
        return Optional.of(false);
      }
      if (input.at(track, row).filter(to -> differ(from.get(), to, input.lengthPx())).isPresent()) {
        return Optional.of(true);
      }
    }
    return Optional.empty();
  }

  private static boolean differ(AuditInput.Claim from, AuditInput.Claim to, double lengthPx) {
    if (from.line().isEmpty() || to.line().isEmpty()) {
      return from.centre().distance(to.centre()) > lengthPx;
    }
    double[] before = Angles.of(from.line().get(), ANGLES);
    double[] after = Angles.of(to.line().get(), ANGLES);
    return Math.min(Angles.distance(before, after), Angles.distance(before, Angles.flipped(after)))
        > CHANGE_RADIANS;
  }
}
