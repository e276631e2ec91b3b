package org.wormbench.commands.convert;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.WconExtras;

/** Tracks that count their samples as they are read, and can be cancelled. */
final class CountingTracks implements Tracks {
  /** One worm's counts from the latest pass. */
  static final class Tally {
    final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    final IntSummaryStatistics points = new IntSummaryStatistics();
    long complete;
    long withHead;
    long withVentral;
    boolean hasExtras;
  }

  private final Tracks tracks;
  private final Progress progress;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();

  CountingTracks(Tracks tracks, Progress progress) {
    this.tracks = tracks;
    this.progress = progress;
  }

  @Override
  public TrackHeader header() {
    return tracks.header();
  }

  @Override
  public List<String> worms() {
    return tracks.worms();
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    Tally tally = new Tally();
    tallies.put(worm, tally);
    tracks.forEach(
        worm,
        sample -> {
          progress.checkCancelled();
          tally.seconds.accept(sample.seconds());
          tally.points.accept(sample.x().length);
          tally.complete += sample.isComplete() ? 1 : 0;
          tally.withHead += sample.orientation().head() == LineOrientation.Head.UNKNOWN ? 0 : 1;
          tally.withVentral += sample.orientation().ventral() == VentralSide.UNKNOWN ? 0 : 1;
          tally.hasExtras |= !sample.extras().equals(WconExtras.NONE);
          sink.accept(sample);
        });
  }

  Map<String, Tally> tallies() {
    return tallies;
  }

  long samples() {
    return tallies.values().stream().mapToLong(tally -> tally.seconds.getCount()).sum();
  }
}
