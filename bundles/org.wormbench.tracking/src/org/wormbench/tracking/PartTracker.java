package org.wormbench.tracking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Track;
import org.wormbench.pose.Timeline;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.parts.Division;
import org.wormbench.pose.parts.Parts;
import org.wormbench.tracking.articulated.ArticulatedSolver;
import org.wormbench.tracking.joint.JointSolver;
import org.wormbench.tracking.link.Linker;
import org.wormbench.tracking.link.Population;
import org.wormbench.tracking.link.Thing;
import org.wormbench.tracking.parts.TrackPart;

/**
 * Follows the worms through each of some parts. A part depends on its own frames and on the survey
 * alone, so any process gets the same from it.
 *
 * @param frame the box of a whole frame
 */
record PartTracker(
    Recording recording,
    Population population,
    Box frame,
    Timeline timeline,
    Tracker.Method method,
    Workers workers) {
  /** A worm counts as alone once it has lain open for this long, and for three frames. */
  private static final double ALONE_SECONDS = 0.6;

  /** A track that is shorter than this many seconds, or has one frame, is noise. */
  private static final double LEAST_SECONDS = 0.5;

  void solve(List<Integer> wanted, Parts parts, Progress progress) throws IOException {
    progress.begin("Tracking", parts.frames(wanted));
    double interval = 1 / timeline.framesPerSecond();
    Solver solver =
        method == Tracker.Method.JOINT
            ? new JointSolver(interval, typical(), view())
            : new ArticulatedSolver();
    Division division = parts.division();
    // The overlap's things are kept, as the next part would else have to seek back to them.
    Map<Integer, List<Thing>> kept = new HashMap<>();
    for (int part : wanted) {
      int first = division.first(part);
      Map<Integer, List<Thing>> known = Map.copyOf(kept);
      kept.clear();
      try (Shelf shelf = new Shelf()) {
        Pieces pieces = new Pieces(solver, workers, shelf, population.areaPx());
        Linker linker =
            new Linker(
                population,
                (int) Math.max(3, Math.ceil(ALONE_SECONDS / interval)),
                interval,
                pieces);
        workers.stream(
            division.end(part) - first,
            i -> known.containsKey(first + i) ? () -> known.get(first + i) : look(first + i),
            (things, i) -> {
              linker.add(
                  things,
                  i > 0
                      && timeline.seconds(first + i) - timeline.seconds(first + i - 1)
                          > Tracker.LONGEST_INTERVAL);
              if (first + i >= division.ownEnd(part)) {
                kept.put(first + i, things);
              }
            });
        linker.finish();
        parts.store().write(part, tracks(pieces, linker, shelf).bytes());
      }
    }
  }

  /** Decodes now, and leaves the looking to a worker. A damaged frame shows nothing. */
  private Callable<List<Thing>> look(int index) {
    Optional<Frame> image = recording.frame(index);
    return () -> image.map(own -> population.things(index, own)).orElse(List.of());
  }

  private Box view() {
    return new Box(
        0,
        0,
        (int) (frame.width() * population.scale()),
        (int) (frame.height() * population.scale()));
  }

  private TrackPart tracks(Pieces pieces, Linker linker, Shelf shelf) {
    Map<String, Chain> chains = new HashMap<>();
    List<Track> tracks = new ArrayList<>();
    List<Chain> lasting =
        Chain.all(pieces.finish(), timeline).stream()
            .filter(
                chain ->
                    chain.size()
                        >= Math.min(
                            recording.frameCount(),
                            Math.max(2, LEAST_SECONDS * timeline.framesPerSecond())))
            .toList();
    List<Optional<Track>> followed =
        workers.map(
            lasting.size(),
            i ->
                lasting
                    .get(i)
                    .track(population.scale(), view(), linker::knockedBy, timeline, shelf));
    for (int i = 0; i < lasting.size(); i++) {
      if (followed.get(i).isPresent()) {
        String id = String.valueOf(tracks.size() + 1);
        tracks.add(new Track(id, followed.get(i).get().poses(), followed.get(i).get().widthsPx()));
        chains.put(id, lasting.get(i));
      }
    }
    return new TrackPart(
        tracks, new Touches(timeline, 1 / population.scale()).among(tracks, chains));
  }

  private BodyModel typical() {
    List<Thing> open = population.open();
    return open.isEmpty()
        ? BodyModel.plain(
            population.lengthPx() * population.scale(),
            population.areaPx() / population.lengthPx() * population.scale())
        : Pieces.learn(
            open, open.stream().map(thing -> thing.skeleton().orElseThrow()).toList(), false);
  }
}
