package org.wormbench.tracking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.parts.OverlapReader;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.tracking.articulated.ArticulatedSolver;
import org.wormbench.tracking.fragment.FragmentSolver;
import org.wormbench.tracking.joint.JointSolver;
import org.wormbench.tracking.joint.PileSolver;
import org.wormbench.tracking.link.ConnectedObject;
import org.wormbench.tracking.link.ObjectLinker;
import org.wormbench.tracking.link.WormPopulation;
import org.wormbench.tracking.parts.TrackPart;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * Follows the worms through each of some parts. A part depends on its own frames and on the survey
 * alone, so any process gets the same from it.
 *
 * @param frame the box of a whole frame
 */
record PartTracker(
    Recording recording,
    WormPopulation population,
    Box frame,
    Timeline timeline,
    WormTracker.Method method,
    Workers workers) {
  /** A worm counts as alone once it has lain open for this long, and for three frames. */
  private static final double ALONE_SECONDS = 0.6;

  /** A track that is shorter than this many seconds, or has one frame, is noise. */
  private static final double LEAST_SECONDS = 0.5;

  void solve(List<Integer> wanted, PartPlan parts, Progress progress) throws IOException {
    progress.begin("Tracking", parts.frames(wanted));
    double interval = 1 / timeline.framesPerSecond();
    BodyModel typical = typical();
    FragmentSolver solver =
        new PileSolver(
            method == WormTracker.Method.JOINT
                ? new JointSolver(interval, typical, view())
                : new ArticulatedSolver(),
            FragmentSolver.MAX_WORMS * population.areaPx(),
            interval);
    PartDivision division = parts.division();
    OverlapReader<List<ConnectedObject>> reader = new OverlapReader<>(this::look, workers);
    for (int part : wanted) {
      int first = division.first(part);

      try (PoseSpillFile spillFile = new PoseSpillFile()) {
        FragmentScheduler fragments =
            new FragmentScheduler(solver, workers, spillFile, new Rejoiner(typical));
        ObjectLinker linker =
            new ObjectLinker(
                population,
                (int) Math.max(3, Math.ceil(ALONE_SECONDS / interval)),
                interval,
                fragments);
        reader.stream(
            first,
            division.end(part),
            division.ownEnd(part),
            (objects, index) ->
                linker.add(
                    objects,
                    index > first
                        && timeline.seconds(index) - timeline.seconds(index - 1)
                            > WormTracker.LONGEST_INTERVAL));
        linker.finish();
        parts.store().write(part, tracks(fragments, linker, spillFile).bytes());
      }
    }
  }

  /** Decodes a frame now, and returns the task that segments it. A damaged frame has no objects. */
  private Callable<List<ConnectedObject>> look(int index) {
    Optional<Frame> image = recording.frame(index);
    return () -> image.map(own -> population.objects(index, own)).orElse(List.of());
  }

  private Box view() {
    return new Box(
        0,
        0,
        (int) (frame.width() * population.scale()),
        (int) (frame.height() * population.scale()));
  }

  private TrackPart tracks(
      FragmentScheduler fragments, ObjectLinker linker, PoseSpillFile spillFile) {
    Map<String, FragmentChain> chains = new HashMap<>();
    List<Track> tracks = new ArrayList<>();
    List<FragmentChain> lasting =
        FragmentChain.all(fragments.finish(), timeline).stream()
            .filter(
                chain ->
                    chain.size()
                        >= Math.min(
                            recording.frameCount(),
                            Math.max(2, LEAST_SECONDS * timeline.framesPerSecond())))
            .toList();
    IntFunction<Optional<Track>> trackOf =
        i ->
            lasting
                .get(i)
                .track(population.scale(), view(), linker::knockedBy, timeline, spillFile);
    List<Optional<Track>> followed = workers.map(lasting.size(), trackOf);
    for (int i = 0; i < lasting.size(); i++) {
      if (followed.get(i).isPresent()) {
        String id = String.valueOf(tracks.size() + 1);
        tracks.add(new Track(id, followed.get(i).get().poses(), followed.get(i).get().widthsPx()));
        chains.put(id, lasting.get(i));
      }
    }
    return new TrackPart(
        tracks,
        new ContactFinder(timeline, 1 / population.scale()).among(tracks, chains),
        linker.headCounts());
  }

  private BodyModel typical() {
    List<ConnectedObject> open = population.open();
    return open.isEmpty()
        ? BodyModel.plain(
            population.lengthPx() * population.scale(),
            population.areaPx() / population.lengthPx() * population.scale())
        : FragmentScheduler.learn(
            open, open.stream().map(object -> object.skeleton().orElseThrow()).toList(), false);
  }
}
