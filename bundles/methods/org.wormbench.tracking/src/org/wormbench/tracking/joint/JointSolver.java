package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.FitPrior;
import org.wormbench.body.search.SeamRepair;
import org.wormbench.body.search.SweptFrames;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FragmentSolver;
import org.wormbench.tracking.fragment.FrameLine;
import org.wormbench.tracking.link.ConnectedObject;

/**
 * Fits each worm's own body model. In a clump it runs a beam search from both ends, chooses the
 * cheapest path through their hypotheses, and searches again across each jump in that path.
 *
 * @param defaultModel the body model of a typical worm
 * @param view the whole frame, in working pixels
 */
public record JointSolver(double intervalSeconds, BodyModel defaultModel, Box view)
    implements FragmentSolver {
  /** A step that costs a worm more than this is a jump. */
  private static final double JUMP_COST = 45;

  private static final int MAX_SEAMS = 4;
  private static final double MENDING_SECONDS = 4;

  @Override
  public List<FrameLine> alone(
      List<ConnectedObject> objects, List<Centerline> skeletons, BodyModel model) {
    BodyFitter fitter = new BodyFitter(model, true);

    return IntStream.range(0, objects.size())
        .mapToObj(
            i -> {
              BodyFit fit =
                  fitter.fit(
                      objects.get(i).patch(),
                      Body.along(skeletons.get(i)),
                      FitPrior.ofLength(model.length()));
              return new FrameLine(
                  objects.get(i).frame(),
                  objects.get(i).toWorking(fit.body().line()),
                  fit.error(),
                  false);
            })
        .toList();
  }

  @Override
  public ClumpSolution solveClump(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      Workers workers) {
    MotionModel motion =
        MotionModel.over(intervalSeconds)
            .widenedFor(ObservedMoves.around(objects, entries, exits, defaultModel.length()));
    ClumpContext context = new ClumpContext(objects, entries, exits, motion, defaultModel, view);
    List<List<Hypothesis>> hypotheses =
        Stream.<List<Hypothesis>>generate(ArrayList::new).limit(objects.size()).toList();
    // The other direction is swept by whichever thread is free first, which may be this one.
    FutureTask<SweptFrames<Hypothesis>> back =
        new FutureTask<>(
            () -> sweep(context, List.of(), objects.size() - 1, -1, found -> false, workers));
    workers.submit(Executors.callable(back));
    BiPredicate<Integer, Hypothesis> all = (index, hypothesis) -> true;
    sweep(context, List.of(), 0, 1, found -> false, workers).addTo(hypotheses, all);
    back.run();
    Workers.await(back).addTo(hypotheses, all);
    Set<Hypothesis> tried = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Hypothesis> path =
        new SeamRepair<Hypothesis>(
                (index, hypothesis) -> cost(context, context.first() + index, hypothesis),
                (index, from, to) ->
                    FramePairing.into(
                            context, context.first() + index, from.movingWorms(), to.movingWorms())
                        .cost(),
                all)
            .cheapestPath(hypotheses, found -> acrossSeams(context, found, tried, workers));
    return new FragmentCutter(context, path, steps(context, path)).solution();
  }

  /** A beam search from the frame at some index, until the hypotheses so far end it. */
  private static SweptFrames<Hypothesis> sweep(
      ClumpContext context,
      List<MovingWorm> start,
      int from,
      int way,
      Predicate<List<List<Hypothesis>>> done,
      Workers workers) {
    ClumpBeamSearch sweep = new ClumpBeamSearch(context, start, way);
    int count = way > 0 ? context.last() - context.first() + 1 - from : from + 1;
    return SweptFrames.of(
        from, way, count, index -> sweep.advance(context.first() + index), done, workers);
  }

  /** The cost of a hypothesis, with that of the step into the first frame or out of the last. */
  private static double cost(ClumpContext context, int frame, Hypothesis hypothesis) {
    return hypothesis.cost()
        + (frame == context.first()
            ? FramePairing.into(context, frame, List.of(), hypothesis.movingWorms()).cost()
            : 0)
        + (frame == context.last()
            ? FramePairing.into(context, frame + 1, hypothesis.movingWorms(), List.of()).cost()
            : 0);
  }

  private static List<FramePairing> steps(ClumpContext context, List<Hypothesis> path) {
    return IntStream.rangeClosed(0, path.size())
        .mapToObj(
            i ->
                FramePairing.into(
                    context,
                    context.first() + i,
                    i == 0 ? List.of() : path.get(i - 1).movingWorms(),
                    i == path.size() ? List.of() : path.get(i).movingWorms()))
        .toList();
  }

  /** Searches across the worst seams from each side, until the search rejoins the path. */
  private List<SweptFrames<Hypothesis>> acrossSeams(
      ClumpContext context, List<Hypothesis> path, Set<Hypothesis> tried, Workers workers) {
    List<FramePairing> steps = steps(context, path);
    List<Integer> seams =
        IntStream.range(1, path.size())
            .boxed()
            .filter(i -> steps.get(i).worst(context) > JUMP_COST && !tried.contains(path.get(i)))
            .sorted(Comparator.comparingDouble(i -> -steps.get(i).worst(context)))
            .limit(MAX_SEAMS)
            .toList();
    List<SweptFrames<Hypothesis>> sweeps = new ArrayList<>();
    for (int seam : seams) {
      tried.add(path.get(seam));
      for (int way : new int[] {1, -1}) {
        int from = way > 0 ? seam : seam - 1;
        List<MovingWorm> start = moving(path, steps, from - way, way);
        Predicate<List<List<Hypothesis>>> done =
            swept ->
                swept.size() * intervalSeconds > MENDING_SECONDS
                    || swept
                        .get(swept.size() - 1)
                        .get(0)
                        .isLike(path.get(from + way * (swept.size() - 1)));
        sweeps.add(sweep(context, start, from, way, done, workers));
      }
    }
    return sweeps;
  }

  /**
   * A frame's worms on a path, each with the motion that brought it there in one direction of time.
   */
  private static List<MovingWorm> moving(
      List<Hypothesis> path, List<FramePairing> steps, int at, int way) {
    FramePairing step = steps.get(way > 0 ? at : at + 1);
    List<MovingWorm> movingWorms = path.get(at).movingWorms();
    return IntStream.range(0, movingWorms.size())
        .mapToObj(
            own -> {
              MovingWorm now = movingWorms.get(own);
              Optional<MovingWorm> earlier =
                  way > 0
                      ? IntStream.range(0, step.next().length)
                          .filter(from -> step.next()[from] == own)
                          .mapToObj(step.before()::get)
                          .findAny()
                      : Optional.of(step.next()[own]).filter(to -> to >= 0).map(step.after()::get);
              return earlier
                  .map(was -> arrived(was, now))
                  .orElse(new MovingWorm(now.model(), now.body()));
            })
        .toList();
  }

  private static MovingWorm arrived(MovingWorm was, MovingWorm now) {
    return new MovingWorm(
            now.model(),
            Centerlines.agreement(was.line(), now.line()) > 0 ? was.body() : was.body().reversed())
        .movedTo(now.body());
  }
}
