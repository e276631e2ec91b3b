package org.wormbench.tracking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.ModelLearner;
import org.wormbench.body.model.OpenFrame;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FragmentSolver;
import org.wormbench.tracking.link.Clump;
import org.wormbench.tracking.link.ConnectedObject;
import org.wormbench.tracking.link.ObjectLinker;
import org.wormbench.tracking.link.SoloRun;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * Schedules solo runs and clumps on the workers as they arrive. A task waits only for earlier ones.
 */
final class FragmentScheduler implements ObjectLinker.Sink {
  private static final int EXAMPLES = 12;

  private final FragmentSolver solver;
  private final Workers workers;
  private final PoseSpillFile shelf;
  private final double areaPx;
  private final Map<SoloRun, RunFragments> stretches = new LinkedHashMap<>();
  private final Map<Object, Future<ClumpSolution>> tangles = new LinkedHashMap<>();

  /** A solo run's body model, its fragments so far, and the end from which its lines start. */
  private static final class RunFragments {
    private final List<Future<Fragment>> parts = new ArrayList<>();
    private Future<BodyModel> model;
    private Centerline latest;
  }

  /** Takes the area of a typical worm, in the frame's pixels. */
  FragmentScheduler(FragmentSolver solver, Workers workers, PoseSpillFile shelf, double areaPx) {
    this.shelf = shelf;
    this.solver = solver;
    this.workers = workers;
    this.areaPx = areaPx;
  }

  /** Learns a body model, oriented by the first end of some skeletons. */
  static BodyModel learn(
      List<ConnectedObject> things, List<Centerline> skeletons, boolean oneWorm) {
    IntFunction<OpenFrame> openFrame =
        i -> new OpenFrame(things.get(i).patch(), skeletons.get(i), oneWorm ? 0 : i, oneWorm);
    return ModelLearner.learn(
        Sorted.spread(IntStream.range(0, things.size()).mapToObj(openFrame).toList(), EXAMPLES),
        Optional.empty());
  }

  @Override
  public void alone(SoloRun stretch, List<ConnectedObject> part) {
    RunFragments growth = stretches.computeIfAbsent(stretch, key -> new RunFragments());
    List<Centerline> skeletons = new ArrayList<>();
    for (ConnectedObject thing : part) {
      Centerline line = thing.skeleton().orElseThrow();
      skeletons.add(
          growth.latest == null || Centerlines.agreement(growth.latest, thing.toWorking(line)) > 0
              ? line
              : line.reversed());
      growth.latest = thing.toWorking(skeletons.get(skeletons.size() - 1));
    }
    if (growth.model == null) {
      growth.model = workers.submit(() -> learn(part, skeletons, true));
    }
    Future<BodyModel> model = growth.model;
    growth.parts.add(
        workers.submit(
            () ->
                new Fragment(
                        solver.alone(part, skeletons, Workers.await(model)), Workers.await(model))
                    .shelved(shelf)));
  }

  @Override
  public void tangled(Clump tangle) {
    List<Future<Fragment>> entries =
        tangle.entries().stream()
            .map(stretch -> stretches.get(stretch).parts)
            .map(parts -> parts.get(parts.size() - 1))
            .toList();
    List<Future<Fragment>> exits =
        tangle.exits().stream().map(stretch -> stretches.get(stretch).parts.get(0)).toList();
    List<Future<ClumpSolution>> earlier =
        tangle.earlier().stream().map(tangles::get).filter(Objects::nonNull).toList();
    if (tangle.things().isEmpty()
        || entries.isEmpty() && exits.isEmpty() && earlier.isEmpty() && isStill(tangle)) {
      return;
    }
    tangles.put(
        tangle.key(),
        workers.submit(
            () -> {
              List<Fragment> entering =
                  Stream.concat(
                          entries.stream().map(Workers::await),
                          earlier.stream()
                              .map(Workers::await)
                              .flatMap(
                                  part ->
                                      part.pieces().stream()
                                          .filter(
                                              piece -> piece.last().frame() == part.lastFrame())))
                      .toList();
              boolean tooMany =
                  tangle.things().values().stream()
                      .flatMap(List::stream)
                      .anyMatch(thing -> thing.mask().areaPx() > FragmentSolver.MAX_WORMS * areaPx);
              ClumpSolution found =
                  tooMany
                      ? new ClumpSolution(
                          tangle.things().firstKey(),
                          tangle.things().lastKey(),
                          List.of(),
                          List.of(),
                          entering)
                      : solver.untangle(
                          tangle.things(),
                          entering,
                          exits.stream().map(Workers::await).toList(),
                          workers);
              found.pieces().forEach(piece -> piece.shelved(shelf));
              return found;
            }));
  }

  /** Whether a clump is debris: no open worm enters or leaves it, and its outline never changes. */
  private static boolean isStill(Clump tangle) {
    Box first = tangle.things().firstEntry().getValue().get(0).mask().bounds().grown(2);
    return tangle.things().values().stream()
        .flatMap(List::stream)
        .map(thing -> thing.mask().bounds())
        .allMatch(first::encloses);
  }

  /** Waits for every clump and solo run. A solo run's fragments are certainly one worm. */
  List<ClumpSolution> finish() {
    List<ClumpSolution> all = new ArrayList<>();
    stretches.forEach(
        (stretch, growth) -> {
          List<Fragment> parts = growth.parts.stream().map(Workers::await).toList();
          List<ClumpSolution.Link> links =
              IntStream.range(1, parts.size())
                  .mapToObj(i -> new ClumpSolution.Link(parts.get(i - 1), parts.get(i), 1))
                  .toList();
          all.add(
              new ClumpSolution(
                  stretch.firstFrame(), stretch.lastFrame(), parts, links, List.of()));
        });
    tangles.values().forEach(tangle -> all.add(Workers.await(tangle)));
    return all;
  }
}
