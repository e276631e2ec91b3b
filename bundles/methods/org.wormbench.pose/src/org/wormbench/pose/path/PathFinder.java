package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.wormbench.api.Workers;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.search.RidgeTracer;
import org.wormbench.body.search.SeamRepair;
import org.wormbench.body.search.SweptFrames;
import org.wormbench.pose.network.PoseProposer;

/** Finds one posture for each of some consecutive views: propose, fit, choose and settle. */
public final class PathFinder {
  /** An open frame is trusted if it fits within this multiple of the typical error. */
  private static final double TRUSTED = 2;

  /** Candidates nearer than this, in radians, are the same. */
  private static final double SAME = 0.04;

  /** Views from {@code first} to {@code last}, in that order of time or against it. */
  private record Run(int first, int last, int direction) {}

  private final BlockContext context;
  private final Workers workers;
  private final List<List<BodyFit>> candidates = new ArrayList<>();
  private final boolean[] anchored;
  private boolean startIsFixed;

  private PathFinder(BlockContext context, Workers workers) {
    this.context = context;
    this.workers = workers;
    anchored = new boolean[context.views().size()];
  }

  /**
   * Chooses the postures.
   *
   * @param first the posture of the first view, if the path so far has fixed it
   */
  public static List<ChosenFit> find(
      List<WormView> views,
      OpenFrames open,
      BodyModel model,
      ShapeChangeRate pace,
      Optional<Body> first,
      PoseProposer proposer,
      Workers workers) {
    double[] lengths = open.relativeLengths();
    BlockContext all =
        new BlockContext(
            views,
            model,
            pace,
            lengths,
            cached(
                view ->
                    new RidgeTracer(model, views.get(view).patch(), model.length() * lengths[view])
                        .trace()),
            cached(
                view ->
                    proposer.propose(views.get(view).patch()).stream().map(Body::along).toList()));
    KeyViews keys = KeyViews.of(views, open);
    PathFinder finder = new PathFinder(all.only(keys), workers);
    finder.fitOpenFrames(key -> open.isOpen(keys.indices()[key]), first);
    finder.sweepTheRest();
    List<BodyFit> path = finder.choose();
    List<BodyFit> straightened =
        workers.map(path.size(), new TipStraightener(finder.context, path)::refit);
    List<BodyFit> freed = workers.map(views.size(), view -> keys.fitIn(view, straightened));
    TemporalRefit again =
        new TemporalRefit(all, workers.map(freed.size(), new TemporalRefit(all, freed)::refit));
    return finder.choices(
        keys, open, workers.map(freed.size(), view -> again.refitIfMoved(view, freed)));
  }

  /** The sweeps from both sides ask about the same views. */
  private static IntFunction<List<Body>> cached(IntFunction<List<Body>> postures) {
    Map<Integer, List<Body>> known = new ConcurrentHashMap<>();
    return view -> known.computeIfAbsent(view, postures::apply);
  }

  private void fitOpenFrames(IntPredicate isOpen, Optional<Body> first) {
    candidates.addAll(
        workers.map(
            anchored.length, view -> isOpen.test(view) ? fitBothWays(view) : new ArrayList<>()));
    for (int view = 0; view < anchored.length; view++) {
      anchored[view] =
          candidates.get(view).stream()
              .min(Comparator.comparingDouble(BodyFit::cost))
              .filter(fit -> fit.error() < TRUSTED * context.model().typicalError())
              .filter(fit -> !context.model().touchesItself(fit.body().line()))
              .isPresent();
    }
    if (first.isPresent()) {
      candidates.set(0, List.of(context.judge(0, first.get())));
      anchored[0] = true;
      startIsFixed = true;
    }
  }

  private List<BodyFit> fitBothWays(int view) {
    BodyFit fit = context.fit(view, Body.along(context.views().get(view).outline().orElseThrow()));
    return new ArrayList<>(List.of(fit, context.fit(view, fit.body().reversed())));
  }

  /** Sweeps each stretch between trusted views from both of its ends. */
  private void sweepTheRest() {
    List<Run> runs = new ArrayList<>();
    int start = 0;
    for (int view = 0; view <= anchored.length; view++) {
      if (view == anchored.length || anchored[view]) {
        if (start < view) {
          runs.add(new Run(start, view - 1, 1));
          runs.add(new Run(view - 1, start, -1));
        }
        start = view + 1;
      }
    }
    // The longest first, so that the threads finish together.
    runs.sort(Comparator.comparingInt(run -> -Math.abs(run.last() - run.first())));
    workers
        .map(runs.size(), i -> sweep(runs.get(i)))
        .forEach(swept -> swept.addTo(candidates, (view, fit) -> true));
    List<List<BodyFit>> complete =
        workers.map(
            anchored.length, view -> anchored[view] ? candidates.get(view) : withBothEnds(view));
    Collections.copy(candidates, complete);
  }

  private SweptFrames<BodyFit> sweep(Run run) {
    int before = run.first() - run.direction();
    PostureBeamSearch sweep =
        new PostureBeamSearch(
            context,
            before,
            before >= 0 && before < anchored.length ? candidates.get(before) : List.of());
    return SweptFrames.of(
        run.first(),
        run.direction(),
        Math.abs(run.last() - run.first()) + 1,
        sweep::advance,
        found -> false,
        workers);
  }

  /** A view's distinct candidates, each from both ends, so that either end can lead any path. */
  private List<BodyFit> withBothEnds(int view) {
    List<BodyFit> distinct = new ArrayList<>();
    for (BodyFit fit :
        candidates.get(view).stream().sorted(Comparator.comparingDouble(BodyFit::cost)).toList()) {
      if (distinct.stream().allMatch(other -> other.body().distance(fit.body()) > SAME)) {
        distinct.add(fit);
      }
    }
    for (BodyFit fit : List.copyOf(distinct)) {
      if (distinct.stream()
          .allMatch(other -> other.body().distanceReversed(fit.body()) > 2 * SAME)) {
        distinct.add(context.reversed(view, fit));
      }
    }
    return distinct;
  }

  private List<BodyFit> choose() {
    return new SeamRepair<BodyFit>(
            context::cost, (view, from, to) -> context.cost(view - 1, from, view, to), this::isNew)
        .cheapestPath(candidates, path -> SeamSearch.carryAcross(context, path, workers));
  }

  private boolean isNew(int view, BodyFit fit) {
    return (view > 0 || !startIsFixed)
        && candidates.get(view).stream()
            .allMatch(other -> other.body().distance(fit.body()) > SAME);
  }

  private List<ChosenFit> choices(KeyViews keys, OpenFrames open, List<BodyFit> path) {
    List<ChosenFit> choices = new ArrayList<>();
    for (int view = 0; view < path.size(); view++) {
      int key = keys.keyOf(view);
      boolean isKey = keys.indices()[key] == view;
      double contrast =
          isKey ? endContrast(key, path.get(view)) : choices.get(view - 1).endContrast();
      choices.add(
          new ChosenFit(
              keys.views().get(view),
              path.get(view),
              anchored[key] && (isKey || anchored[key + 1] && open.isOpen(view)),
              contrast));
    }
    return choices;
  }

  private double endContrast(int view, BodyFit fit) {
    double exchanged =
        candidates.get(view).stream()
            .filter(
                other ->
                    other.body().distanceReversed(fit.body()) < other.body().distance(fit.body()))
            .mapToDouble(BodyFit::error)
            .min()
            .orElse(fit.error());
    return (exchanged - fit.error()) / Math.max(fit.error(), context.model().typicalError());
  }
}
