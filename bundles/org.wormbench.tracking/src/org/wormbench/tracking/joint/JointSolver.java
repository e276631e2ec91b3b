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
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.BodyFitter;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Expectation;
import org.wormbench.pose.body.Fit;
import org.wormbench.pose.head.Link;
import org.wormbench.pose.path.Viterbi;
import org.wormbench.tracking.Piece;
import org.wormbench.tracking.Solver;
import org.wormbench.tracking.Spot;
import org.wormbench.tracking.Untangled;
import org.wormbench.tracking.link.Thing;

/**
 * Fits each worm's own body model. In a tangle it sweeps from both ends, chooses the cheapest path
 * through the guesses of both, and sweeps again across wherever that path jumps.
 *
 * @param stranger the looks of a typical worm
 * @param view the whole frame, in working pixels
 */
public record JointSolver(double intervalSeconds, BodyModel stranger, Box view) implements Solver {
  /** A step that costs a worm more than this is a jump. */
  private static final double JUMP_COST = 45;

  private static final int MENDING_ROUNDS = 2;
  private static final int MAX_SEAMS = 4;
  private static final double MENDING_SECONDS = 4;

  @Override
  public List<Spot> alone(List<Thing> things, List<Centerline> skeletons, BodyModel model) {
    BodyFitter fitter = new BodyFitter(model, true);

    return IntStream.range(0, things.size())
        .mapToObj(
            i -> {
              Fit fit =
                  fitter.fit(
                      things.get(i).patch(),
                      Body.along(skeletons.get(i)),
                      Expectation.ofLength(model.length()));
              return new Spot(
                  things.get(i).frame(),
                  things.get(i).toWorking(fit.body().line()),
                  fit.error(),
                  false);
            })
        .toList();
  }

  @Override
  public Untangled untangle(
      NavigableMap<Integer, List<Thing>> things,
      List<Piece> entries,
      List<Piece> exits,
      Workers workers) {
    Motion motion =
        Motion.over(intervalSeconds)
            .widenedFor(SeenSteps.around(things, entries, exits, stranger.length()));
    Stage stage = new Stage(things, entries, exits, motion, stranger, view);
    List<List<Guess>> guesses =
        Stream.<List<Guess>>generate(ArrayList::new).limit(things.size()).toList();
    // The other direction is swept by whichever thread is free first, which may be this one.
    FutureTask<List<List<Guess>>> back =
        new FutureTask<>(() -> sweep(stage, List.of(), stage.last(), -1, guess -> false, workers));
    workers.submit(Executors.callable(back));
    add(guesses, sweep(stage, List.of(), stage.first(), 1, guess -> false, workers), 0, 1);
    back.run();
    add(guesses, Workers.await(back), guesses.size() - 1, -1);
    List<Guess> path = choose(stage, guesses);
    Set<Guess> tried = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int round = 0;
        round < MENDING_ROUNDS && mend(stage, guesses, path, tried, workers);
        round++) {
      path = choose(stage, guesses);
    }
    return new Verdict(stage, path, steps(stage, path)).untangled();
  }

  /** Takes a test of each frame's guesses, by its index in the sweep, that ends it. */
  private static List<List<Guess>> sweep(
      Stage stage,
      List<Actor> start,
      int from,
      int way,
      Predicate<List<List<Guess>>> done,
      Workers workers) {
    Sweep sweep = new Sweep(stage, start, way);
    List<List<Guess>> swept = new ArrayList<>();
    for (int frame = from;
        frame >= stage.first() && frame <= stage.last() && (swept.isEmpty() || !done.test(swept));
        frame += way) {
      workers.checkCancelled();
      swept.add(sweep.advance(frame));
    }
    return swept;
  }

  private static void add(List<List<Guess>> guesses, List<List<Guess>> swept, int from, int way) {
    IntStream.range(0, swept.size()).forEach(i -> guesses.get(from + way * i).addAll(swept.get(i)));
  }

  private static List<Step> steps(Stage stage, List<Guess> path) {
    return IntStream.rangeClosed(0, path.size())
        .mapToObj(
            i ->
                Step.into(
                    stage,
                    stage.first() + i,
                    i == 0 ? List.of() : path.get(i - 1).actors(),
                    i == path.size() ? List.of() : path.get(i).actors()))
        .toList();
  }

  private static List<Guess> choose(Stage stage, List<List<Guess>> guesses) {
    int last = guesses.size() - 1;
    int[] path =
        Viterbi.cheapestPath(
            guesses.stream().mapToInt(List::size).toArray(),
            new Viterbi.Costs() {
              @Override
              public double of(int layer, int option) {
                Guess guess = guesses.get(layer).get(option);
                return guess.cost()
                    + (layer == 0
                        ? Step.into(stage, stage.first(), List.of(), guess.actors()).cost()
                        : 0)
                    + (layer == last
                        ? Step.into(stage, stage.last() + 1, guess.actors(), List.of()).cost()
                        : 0);
              }

              @Override
              public double step(int layer, int from, int to) {
                return Step.into(
                        stage,
                        stage.first() + layer,
                        guesses.get(layer - 1).get(from).actors(),
                        guesses.get(layer).get(to).actors())
                    .cost();
              }
            });
    return IntStream.range(0, path.length)
        .mapToObj(layer -> guesses.get(layer).get(path[layer]))
        .toList();
  }

  /**
   * Carries each side of the worst jumps over the other, until it rejoins the path. Says whether
   * there were any.
   */
  private boolean mend(
      Stage stage, List<List<Guess>> guesses, List<Guess> path, Set<Guess> tried, Workers workers) {
    List<Step> steps = steps(stage, path);
    List<Integer> seams =
        IntStream.range(1, path.size())
            .boxed()
            .filter(i -> steps.get(i).worst(stage) > JUMP_COST && !tried.contains(path.get(i)))
            .sorted(Comparator.comparingDouble(i -> -steps.get(i).worst(stage)))
            .limit(MAX_SEAMS)
            .toList();
    for (int seam : seams) {
      tried.add(path.get(seam));
      for (int way : new int[] {1, -1}) {
        int from = way > 0 ? seam : seam - 1;
        List<Actor> start = moving(path, steps, from - way, way);
        add(
            guesses,
            sweep(
                stage,
                start,
                stage.first() + from,
                way,
                swept ->
                    swept.size() * intervalSeconds > MENDING_SECONDS
                        || swept
                            .get(swept.size() - 1)
                            .get(0)
                            .isLike(path.get(from + way * (swept.size() - 1))),
                workers),
            from,
            way);
      }
    }
    return !seams.isEmpty();
  }

  /**
   * A frame's worms on a path, each with the motion that brought it there in one direction of time.
   */
  private static List<Actor> moving(List<Guess> path, List<Step> steps, int at, int way) {
    Step step = steps.get(way > 0 ? at : at + 1);
    List<Actor> actors = path.get(at).actors();
    return IntStream.range(0, actors.size())
        .mapToObj(
            own -> {
              Actor now = actors.get(own);
              Optional<Actor> earlier =
                  way > 0
                      ? IntStream.range(0, step.next().length)
                          .filter(from -> step.next()[from] == own)
                          .mapToObj(step.before()::get)
                          .findAny()
                      : Optional.of(step.next()[own]).filter(to -> to >= 0).map(step.after()::get);
              return earlier
                  .map(
                      was ->
                          new Actor(
                                  now.model(),
                                  Link.agreement(was.line(), now.line()) > 0
                                      ? was.body()
                                      : was.body().reversed())
                              .movedTo(now.body()))
                  .orElse(new Actor(now.model(), now.body()));
            })
        .toList();
  }
}
