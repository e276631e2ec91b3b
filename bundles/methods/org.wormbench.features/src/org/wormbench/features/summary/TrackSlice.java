package org.wormbench.features.summary;

import java.util.Arrays;
import java.util.List;
import org.wormbench.features.FeatureTrack;

/** The rows of a track from one up to, but without, another. */
public record TrackSlice(FeatureTrack track, int from, int to) {
  /** The rows of some tracks between two times, of which the second is left out. */
  public static List<TrackSlice> between(
      List<FeatureTrack> tracks, double fromSeconds, double toSeconds) {
    return tracks.stream()
        .map(track -> new TrackSlice(track, row(track, fromSeconds), row(track, toSeconds)))
        .filter(slice -> slice.size() > 0)
        .toList();
  }

  private static int row(FeatureTrack track, double seconds) {
    return (int)
        Math.max(
            0,
            Math.min(
                track.rows(), Math.rint(seconds * track.framesPerSecond()) - track.firstFrame()));
  }

  int size() {
    return to - from;
  }

  /** A stored series in these rows. */
  double[] read(String name) {
    return track.stored().get(name).read(from, size());
  }

  /** The number of these rows in which a stored series, such as the length, is known. */
  public long count(String name) {
    return Arrays.stream(read(name)).filter(Double::isFinite).count();
  }

  /** Whether the head is in doubt in any of them. */
  public boolean hasUnsureHead() {
    return !track.unsure().get(from, to).isEmpty();
  }
}
