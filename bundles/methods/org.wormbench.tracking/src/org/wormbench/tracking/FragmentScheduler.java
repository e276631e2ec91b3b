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
  private final PoseSpillFile spillFile;
  private final Rejoiner rejoiner;
  private final Map<SoloRun, RunFragments> stretches = new LinkedHashMap<>();
  private final Map<Object, Future<ClumpSolution>> clumps = new LinkedHashMap<>();

  /** A solo run's body model, its fragments so far, and the end from which its lines start. */
  private static final class RunFragments {
    private final List<Future<Fragment>> parts = new ArrayList<>();
    private Future<BodyModel> model;
    private Centerline latest;
  }

  FragmentScheduler(
      FragmentSolver solver, Workers workers, PoseSpillFile spillFile, Rejoiner rejoiner) {
    this.spillFile = spillFile;
    this.solver = solver;
    this.workers = workers;
    this.rejoiner = rejoiner;
  }

  /** Learns a body model, oriented by the first end of some skeletons. */
  static BodyModel learn(
      List<ConnectedObject> objects, List<Centerline> skeletons, boolean oneWorm) {
    IntFunction<OpenFrame> openFrame =
        i -> new OpenFrame(objects.get(i).patch(), skeletons.get(i), oneWorm ? 0 : i, oneWorm);
    return ModelLearner.learn(
        Sorted.spread(IntStream.range(0, objects.size()).mapToObj(openFrame).toList(), EXAMPLES),
        Optional.empty());
  }

  @Override
  public void alone(SoloRun stretch, List<ConnectedObject> part) {
    RunFragments growth = stretches.computeIfAbsent(stretch, key -> new RunFragments());
    List<Centerline> skeletons = new ArrayList<>();
    for (ConnectedObject object : part) {
      Centerline line = object.skeleton().orElseThrow();
      skeletons.add(
          growth.latest == null || Centerlines.agreement(growth.latest, object.toWorking(line)) > 0
              ? line
              : line.reversed());
      growth.latest = object.toWorking(skeletons.get(skeletons.size() - 1));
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
                    .spilled(spillFile)));
  }

  @Override
  public void acceptClump(Clump clump) {
    List<Future<Fragment>> entries =
        clump.entries().stream()
            .map(stretch -> stretches.get(stretch).parts)
            .map(parts -> parts.get(parts.size() - 1))
            .toList();
    List<Future<Fragment>> exits =
        clump.exits().stream().map(stretch -> stretches.get(stretch).parts.get(0)).toList();
    List<Future<ClumpSolution>> earlier =
        clump.earlier().stream().map(clumps::get).filter(Objects::nonNull).toList();
    if (clump.objects().isEmpty()
        || entries.isEmpty() && exits.isEmpty() && earlier.isEmpty() && isStill(clump)) {
      return;
    }
    clumps.put(
        clump.key(),
        workers.submit(
            () -> {
              List<Fragment> entering =
                  Stream.concat(
                          entries.stream().map(Workers::await),
                          earlier.stream()
                              .map(Workers::await)
                              .flatMap(
                                  part ->
                                      part.fragments().stream()
                                          .filter(
                                              fragment ->
                                                  fragment.last().frame() == part.lastFrame())))
                      .toList();
              List<Fragment> leaving = exits.stream().map(Workers::await).toList();
              ClumpSolution found =
                  rejoiner.rejoin(
                      solver.solveClump(clump.objects(), entering, leaving, workers),
                      entering,
                      leaving);
              found.fragments().forEach(fragment -> fragment.spilled(spillFile));
              return found;
            }));
  }

  /** Whether a clump is debris: no open worm enters or leaves it, and its outline never changes. */
  private static boolean isStill(Clump clump) {
    Box first = clump.objects().firstEntry().getValue().get(0).mask().bounds().grown(2);
    return clump.objects().values().stream()
        .flatMap(List::stream)
        .map(object -> object.mask().bounds())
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
    clumps.values().forEach(clump -> all.add(Workers.await(clump)));
    return all;
  }
}
