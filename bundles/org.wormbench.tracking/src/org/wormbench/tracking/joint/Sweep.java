package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.head.Link;
import org.wormbench.tracking.Solver;

/**
 * Carries a few hypotheses of where all the worms are through a tangle, in one direction of time.
 */
final class Sweep {
  private static final int BEAM = 3;

  /** A hypothesis is given up once its path costs this much more than the best. */
  private static final double BEAM_COST = 120;

  /** A worm is fitted from other starts if its error is this many times a good fit's. */
  private static final double DOUBTFUL = 1.5;

  /** And it is traced anew if the error is this share of its energy, though not in every frame. */
  private static final double LOST = 0.12;

  private static final int TRACE_EVERY = 4;

  /** Another worm is looked for if this share of one is left unexplained. */
  private static final double ANOTHER = 0.45;

  /** A worm with under this share of its neighbour's contrast is drawn that much paler. */
  private static final double PALER = 0.8;

  /** A worm with fewer of its points on any object has gone. */
  private static final int LEAST_POINTS = 8;

  private final Stage stage;
  private final int way;
  private List<Path> beam;

  /** Some worms, and the cost of the best way to them. */
  private record Path(Guess guess, double total) {}

  /** Starts from some worms, which may be none, and goes forward (1) or back (-1). */
  Sweep(Stage stage, List<Actor> start, int way) {
    this.stage = stage;
    this.way = way;
    beam = List.of(new Path(new Guess(start, 0, new double[0]), 0));
  }

  /** Moves on to a frame, and returns the guesses that are worth keeping there, the best first. */
  List<Guess> advance(int frame) {
    List<Path> found = new ArrayList<>();
    for (Path from : beam) {
      List<Actor> actors =
          Stream.concat(
                  stage.without(from.guess().actors(), frame, way).stream(),
                  stage.arriving(frame, way).stream())
              .toList();
      found.addAll(step(frame, actors, from.total(), from.equals(beam.get(0))));
    }
    found.sort(Comparator.comparingDouble(Path::total));
    List<Path> kept = new ArrayList<>();
    for (Path next : found) {
      if (kept.size() < BEAM
          && next.total() <= found.get(0).total() + BEAM_COST
          && kept.stream().noneMatch(other -> other.guess().isLike(next.guess()))) {
        kept.add(next);
      }
    }
    found.stream()
        .min(Comparator.comparingDouble(path -> path.guess().cost()))
        .filter(best -> kept.stream().noneMatch(other -> other.guess().isLike(best.guess())))
        .ifPresent(kept::add);
    beam = kept;
    return kept.stream().map(Path::guess).toList();
  }

  /**
   * The best way to lay the worms on each object, and then the same with each other way on one of
   * them.
   */
  private List<Path> step(int frame, List<Actor> actors, double total, boolean searching) {
    List<Scene> scenes = stage.scenes(frame);
    List<List<Actor>> cast = scenes.stream().<List<Actor>>map(scene -> new ArrayList<>()).toList();
    double gone = 0;
    for (Actor actor : actors) {
      Optional<Integer> place = sceneOf(actor, scenes);
      place.ifPresent(i -> cast.get(i).add(actor));
      gone += place.isEmpty() ? stage.vanishing(actor) : 0;
    }
    List<List<Path>> ways =
        IntStream.range(0, scenes.size())
            .mapToObj(i -> ways(scenes.get(i), cast.get(i), searching))
            .toList();
    List<Path> found = new ArrayList<>();
    for (int varied = 0; varied < ways.size(); varied++) {
      for (int other = varied == 0 ? 0 : 1; other < ways.get(varied).size(); other++) {
        List<Path> chosen =
            ways.stream().map(own -> own.get(0)).collect(Collectors.toCollection(ArrayList::new));
        chosen.set(varied, ways.get(varied).get(other));
        found.add(
            new Path(
                new Guess(
                    chosen.stream().flatMap(path -> path.guess().actors().stream()).toList(),
                    chosen.stream().mapToDouble(path -> path.guess().cost()).sum(),
                    chosen.stream()
                        .flatMapToDouble(path -> Arrays.stream(path.guess().errors()))
                        .toArray()),
                total + gone + chosen.stream().mapToDouble(Path::total).sum()));
      }
    }
    return found;
  }

  /**
   * The object that holds most of a worm's last line. A swimmer may have left that, but is near.
   */
  private Optional<Integer> sceneOf(Actor actor, List<Scene> scenes) {
    ToDoubleFunction<Integer> held =
        i ->
            stage.motion().isFast()
                ? scenes.get(i).thing().holdsNear(actor.line(), 2 * stage.motion().across())
                : scenes.get(i).thing().holds(actor.line());
    return IntStream.range(0, scenes.size())
        .boxed()
        .max(Comparator.comparingDouble(held))
        .filter(i -> held.applyAsDouble(i) >= LEAST_POINTS);
  }

  private List<Scene.Part> laid(Scene scene, List<Actor> actors) {
    List<Scene.Part> parts = List.of();
    double darkest = actors.stream().mapToDouble(actor -> actor.model().level()).max().orElse(0);
    for (Actor actor : actors) {
      Body expected = inPatch(scene, stage.motion().isFast() ? actor.body() : actor.ahead());
      parts =
          scene.with(
              parts,
              actor.model().level() < PALER * darkest
                  ? actor.model().atLevel(darkest)
                  : actor.model(),
              expected,
              Optional.of(expected.line()));
    }
    return scene.settle(parts, 2);
  }

  private static Body inPatch(Scene scene, Body body) {
    return body.shifted(-scene.thing().left(), -scene.thing().top());
  }

  /** Ways to lay some worms on one object, the cheapest first. */
  private List<Path> ways(Scene scene, List<Actor> actors, boolean searching) {
    ToDoubleFunction<List<Scene.Part>> price =
        parts -> scene.cost(parts, stage.errorEnergy()) + scene.moves(parts);
    List<List<Scene.Part>> ways = new ArrayList<>(List.of(laid(scene, actors)));
    Supplier<List<Scene.Part>> best =
        () -> Collections.min(ways, Comparator.comparingDouble(price));
    if (actors.size() == 1 && scene.rest(best.get()).energy() > DOUBTFUL * stage.errorEnergy()) {
      scene.alongSkeleton(best.get()).ifPresent(ways::add);
    }
    if (searching
        && scene.rest(best.get()).energy() > DOUBTFUL * actors.size() * stage.errorEnergy()) {
      for (int round = 0; round < 2; round++) {
        List<Scene.Part> from = best.get();
        scene.reaching(from).stream()
            .sorted(Comparator.comparingDouble(price))
            .limit(2)
            .forEach(parts -> ways.add(scene.settle(parts, 1)));
        round += from.equals(best.get()) ? 1 : 0;
      }
      for (int worm = 1; stage.motion().isFast() && worm < 2 * actors.size(); worm++) {
        ways.addAll(traced(scene, best.get()));
      }
      if (scene.thing().frame() % TRACE_EVERY == 0 || actors.isEmpty()) {
        ways.addAll(traced(scene, best.get()));
      }
    }
    return ways.stream()
        .map(parts -> path(scene, actors, parts))
        .sorted(Comparator.comparingDouble(Path::total))
        .toList();
  }

  /** The worst worm traced anew, and as many more worms as it takes to explain the image. */
  private List<List<Scene.Part>> traced(Scene scene, List<Scene.Part> parts) {
    List<List<Scene.Part>> ways = new ArrayList<>();
    ToDoubleFunction<List<Scene.Part>> cost = each -> scene.cost(each, stage.errorEnergy());
    double[] errors = scene.errors(parts);
    IntStream.range(0, errors.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> errors[i]))
        .filter(worst -> errors[worst] > LOST)
        .ifPresent(
            worst -> {
              Centerline old = parts.get(worst).layer().body().line();
              scene
                  .traced(
                      IntStream.range(0, parts.size())
                          .filter(i -> i != worst)
                          .mapToObj(parts::get)
                          .toList(),
                      parts.get(worst).layer().model())
                  .stream()
                  .map(
                      body ->
                          scene.refit(
                              parts,
                              worst,
                              Link.agreement(old, body.line()) > 0 ? body : body.reversed()))
                  .min(Comparator.comparingDouble(cost))
                  .ifPresent(found -> ways.add(scene.settle(found, 1)));
            });
    List<Scene.Part> more = parts;
    while (more.size() < Solver.MAX_WORMS && !scene.thing().patch().cropped()) {
      List<Scene.Part> fewer = more;
      Optional<List<Scene.Part>> found =
          stage.looksBeside(fewer.stream().map(part -> part.layer().model()).toList()).stream()
              .flatMap(model -> withAnother(scene, fewer, model).stream())
              .min(Comparator.comparingDouble(cost));
      if (found.isEmpty()) {
        break;
      }
      more = found.get();
      ways.add(more);
    }
    return ways;
  }

  /** Some worms and one more of some looks, if that explains much of what they leave. */
  private Optional<List<Scene.Part>> withAnother(
      Scene scene, List<Scene.Part> fewer, BodyModel model) {
    double left = scene.rest(fewer).energy();
    if (left <= ANOTHER * model.energy()) {
      return Optional.empty();
    }
    return scene.traced(fewer, model).stream()
        .map(
            body ->
                scene.refit(scene.with(fewer, model, body, Optional.empty()), fewer.size(), body))
        .min(Comparator.comparingDouble(each -> scene.cost(each, stage.errorEnergy())))
        .map(found -> scene.settle(found, 1))
        .filter(found -> left - scene.rest(found).energy() > 0.7 * ANOTHER * model.energy());
  }

  private Path path(Scene scene, List<Actor> before, List<Scene.Part> parts) {
    List<Actor> actors =
        IntStream.range(0, parts.size())
            .mapToObj(
                i -> {
                  Body body =
                      parts
                          .get(i)
                          .layer()
                          .body()
                          .shifted(scene.thing().left(), scene.thing().top());
                  return i < before.size()
                      ? before.get(i).movedTo(body)
                      : new Actor(parts.get(i).layer().model(), body);
                })
            .toList();
    double cost = scene.cost(parts, stage.errorEnergy());
    return new Path(new Guess(actors, cost, scene.errors(parts)), cost + scene.moves(parts));
  }
}
