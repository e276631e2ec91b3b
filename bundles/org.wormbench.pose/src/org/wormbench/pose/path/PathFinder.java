package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.Workers;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Fit;
import org.wormbench.pose.network.Proposer;

/** Finds one posture for each of some consecutive views: propose, fit, choose and settle. */
public final class PathFinder {
  /** An open frame is trusted if it fits within this multiple of the typical error. */
  private static final double TRUSTED = 2;

  /** Candidates nearer than this, in radians, are the same. */
  private static final double SAME = 0.04;

  private static final int MENDING_ROUNDS = 2;

  /** Views from {@code first} to {@code last}, in that order of time or against it. */
  private record Run(int first, int last, int direction) {}

  private final Scene scene;
  private final Workers workers;
  private final List<List<Fit>> candidates = new ArrayList<>();
  private final boolean[] anchored;
  private boolean startIsFixed;

  private PathFinder(Scene scene, Workers workers) {
    this.scene = scene;
    this.workers = workers;
    anchored = new boolean[scene.views().size()];
  }

  /**
   * Chooses the postures.
   *
   * @param first the posture of the first view, if the path so far has fixed it
   */
  public static List<Choice> find(
      List<View> views,
      OpenFrames open,
      BodyModel model,
      Pace pace,
      Optional<Body> first,
      Proposer proposer,
      Workers workers) {
    // The sweeps from both sides ask about the same views.
    Map<Integer, List<Body>> proposed = new ConcurrentHashMap<>();
    IntFunction<List<Body>> proposals =
        view ->
            proposed.computeIfAbsent(
                view,
                key -> proposer.propose(views.get(key).patch()).stream().map(Body::along).toList());
    PathFinder finder =
        new PathFinder(new Scene(views, model, pace, open.relativeLengths(), proposals), workers);
    finder.fitOpenFrames(open, first);
    finder.sweepTheRest();
    List<Fit> path = finder.choose();
    for (int round = 0; round < MENDING_ROUNDS; round++) {
      finder.mend(path);
      path = finder.choose();
    }
    List<Fit> freed = workers.map(path.size(), new Unhooking(finder.scene, path)::refit);
    Settling again =
        new Settling(
            finder.scene, workers.map(freed.size(), new Settling(finder.scene, freed)::refit));
    return finder.choices(workers.map(freed.size(), view -> again.refitIfMoved(view, freed)));
  }

  private void fitOpenFrames(OpenFrames open, Optional<Body> first) {
    candidates.addAll(
        workers.map(
            anchored.length, view -> open.isOpen(view) ? fitBothWays(view) : new ArrayList<>()));
    for (int view = 0; view < anchored.length; view++) {
      anchored[view] =
          candidates.get(view).stream()
              .min(Comparator.comparingDouble(Fit::cost))
              .filter(fit -> fit.error() < TRUSTED * scene.model().typicalError())
              .filter(fit -> !scene.model().touchesItself(fit.body().line()))
              .isPresent();
    }
    if (first.isPresent()) {
      candidates.set(0, List.of(scene.judge(0, first.get())));
      anchored[0] = true;
      startIsFixed = true;
    }
  }

  private List<Fit> fitBothWays(int view) {
    Fit fit = scene.fit(view, Body.along(scene.views().get(view).outline().orElseThrow()));
    return new ArrayList<>(List.of(fit, scene.fit(view, fit.body().reversed())));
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
    List<List<List<Fit>>> swept = workers.map(runs.size(), i -> sweep(runs.get(i)));
    for (int i = 0; i < runs.size(); i++) {
      for (int step = 0; step < swept.get(i).size(); step++) {
        candidates
            .get(runs.get(i).first() + step * runs.get(i).direction())
            .addAll(swept.get(i).get(step));
      }
    }
    List<List<Fit>> complete =
        workers.map(
            anchored.length, view -> anchored[view] ? candidates.get(view) : withBothEnds(view));
    Collections.copy(candidates, complete);
  }

  private List<List<Fit>> sweep(Run run) {
    int before = run.first() - run.direction();
    Sweep sweep =
        new Sweep(
            scene,
            before,
            before >= 0 && before < anchored.length ? candidates.get(before) : List.of());
    List<List<Fit>> fits = new ArrayList<>();
    for (int view = run.first(); view != run.last() + run.direction(); view += run.direction()) {
      workers.checkCancelled();
      fits.add(sweep.advance(view));
    }
    return fits;
  }

  /** A view's distinct candidates, each from both ends, so that either end can lead any path. */
  private List<Fit> withBothEnds(int view) {
    List<Fit> distinct = new ArrayList<>();
    for (Fit fit :
        candidates.get(view).stream().sorted(Comparator.comparingDouble(Fit::cost)).toList()) {
      if (distinct.stream().allMatch(other -> other.body().distance(fit.body()) > SAME)) {
        distinct.add(fit);
      }
    }
    for (Fit fit : List.copyOf(distinct)) {
      if (distinct.stream()
          .allMatch(other -> other.body().distanceReversed(fit.body()) > 2 * SAME)) {
        distinct.add(scene.reversed(view, fit));
      }
    }
    return distinct;
  }

  /** Adds candidates across each jump in a path. */
  private void mend(List<Fit> path) {
    List<Seams.Edge> edges = Seams.find(scene, path);
    List<List<Fit>> carried =
        workers.map(edges.size(), i -> Seams.carry(scene, path, edges.get(i)));
    for (int i = 0; i < edges.size(); i++) {
      int view = edges.get(i).view();
      for (Fit fit : carried.get(i)) {
        view += edges.get(i).direction();
        boolean isNew =
            candidates.get(view).stream()
                .allMatch(other -> other.body().distance(fit.body()) > SAME);
        if (isNew && (view > 0 || !startIsFixed)) {
          candidates.get(view).add(fit);
        }
      }
    }
  }

  private List<Fit> choose() {
    int[] path =
        Viterbi.cheapestPath(
            candidates.stream().mapToInt(List::size).toArray(),
            new Viterbi.Costs() {
              @Override
              public double of(int view, int option) {
                return scene.cost(view, candidates.get(view).get(option));
              }

              @Override
              public double step(int view, int from, int to) {
                return scene.cost(
                    view - 1,
                    candidates.get(view - 1).get(from),
                    view,
                    candidates.get(view).get(to));
              }
            });
    return IntStream.range(0, path.length)
        .mapToObj(view -> candidates.get(view).get(path[view]))
        .toList();
  }

  private List<Choice> choices(List<Fit> path) {
    List<Choice> choices = new ArrayList<>();
    for (int view = 0; view < path.size(); view++) {
      Fit fit = path.get(view);
      double exchanged =
          candidates.get(view).stream()
              .filter(
                  other ->
                      other.body().distanceReversed(fit.body()) < other.body().distance(fit.body()))
              .mapToDouble(Fit::error)
              .min()
              .orElse(fit.error());
      double contrast =
          (exchanged - fit.error()) / Math.max(fit.error(), scene.model().typicalError());
      choices.add(new Choice(scene.views().get(view), fit, anchored[view], contrast));
    }
    return choices;
  }
}
