package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyModel;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.FragmentSolver;

/** Fits some worms to one object of a tangle, from their predicted places and from other starts. */
record PlacementSearch(ClumpContext stage) {
  /** A worm is fitted from other starts if its error is this many times a good fit's. */
  private static final double DOUBTFUL = 1.5;

  /** And it is traced anew if the error is this share of its energy, though not in every frame. */
  private static final double LOST = 0.12;

  private static final int TRACE_EVERY = 4;

  /** Another worm is looked for if this share of one is left unexplained. */
  private static final double ANOTHER = 0.45;

  /** A worm with under this share of its neighbour's contrast is drawn that much paler. */
  private static final double PALER = 0.8;

  private List<ObjectFitter.Part> laid(ObjectFitter scene, List<MovingWorm> actors) {
    List<ObjectFitter.Part> parts = List.of();
    double darkest = actors.stream().mapToDouble(actor -> actor.model().level()).max().orElse(0);
    for (MovingWorm actor : actors) {
      Body expected = inPatch(scene, stage.motion().isFast() ? actor.body() : actor.ahead());
      BodyModel darkened =
          actor.model().level() < PALER * darkest ? actor.model().atLevel(darkest) : actor.model();
      parts = scene.with(parts, darkened, expected, Optional.of(expected.line()));
    }
    return scene.settle(parts, 2);
  }

  private static Body inPatch(ObjectFitter scene, Body body) {
    return body.shifted(-scene.thing().left(), -scene.thing().top());
  }

  /**
   * The ways to lay some worms, the cheapest first. Without a search, only the likeliest starts are
   * tried.
   */
  List<ClumpBeamSearch.Path> ways(ObjectFitter scene, List<MovingWorm> actors, boolean searching) {
    Map<List<ObjectFitter.Part>, Double> prices = new IdentityHashMap<>();
    ToDoubleFunction<List<ObjectFitter.Part>> price =
        parts ->
            prices.computeIfAbsent(
                parts, key -> scene.cost(parts, stage.errorEnergy()) + scene.moves(parts));
    List<List<ObjectFitter.Part>> ways = new ArrayList<>(List.of(laid(scene, actors)));

    Supplier<List<ObjectFitter.Part>> best =
        () -> Collections.min(ways, Comparator.comparingDouble(price));
    if (actors.size() == 1 && scene.rest(best.get()).energy() > DOUBTFUL * stage.errorEnergy()) {
      scene.alongSkeleton(best.get()).ifPresent(ways::add);
    }
    if (searching
        && scene.rest(best.get()).energy() > DOUBTFUL * actors.size() * stage.errorEnergy()) {
      for (int round = 0; round < 2; round++) {
        List<ObjectFitter.Part> from = best.get();
        scene.reaching(from).stream()
            .sorted(Comparator.comparingDouble(price))
            .limit(2)
            .forEach(parts -> ways.add(scene.settle(parts, 1)));
        round += from.equals(best.get()) ? 1 : 0;
      }
      boolean due = scene.thing().frame() % TRACE_EVERY == 0 || actors.isEmpty();
      // Each tracing mends the worst worm, and a swimmer's neighbours are as far from their last
      // lines.
      int tracings =
          (due ? 1 : 0) + (stage.motion().isFast() ? Math.max(0, 2 * actors.size() - 1) : 0);
      for (int i = 0; i < tracings; i++) {
        List<ObjectFitter.Part> from = best.get();
        ways.addAll(traced(scene, from));
        if (from.equals(best.get())) {
          break;
        }
      }
    }
    if (searching) {
      ways.addAll(scene.crossedOver(best.get()));
    }
    return ways.stream()
        .map(parts -> path(scene, actors, parts))
        .sorted(Comparator.comparingDouble(ClumpBeamSearch.Path::total))
        .toList();
  }

  /** The worst worm traced anew, and as many more worms as it takes to explain the image. */
  private List<List<ObjectFitter.Part>> traced(ObjectFitter scene, List<ObjectFitter.Part> parts) {
    List<List<ObjectFitter.Part>> ways = new ArrayList<>();
    ToDoubleFunction<List<ObjectFitter.Part>> cost = each -> scene.cost(each, stage.errorEnergy());
    double[] errors = scene.errors(parts);
    IntStream.range(0, errors.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> errors[i]))
        .filter(worst -> errors[worst] > LOST)
        .ifPresent(
            worst -> {
              Centerline old = parts.get(worst).layer().body().line();
              List<ObjectFitter.Part> others =
                  IntStream.range(0, parts.size())
                      .filter(i -> i != worst)
                      .mapToObj(parts::get)
                      .toList();
              scene.traced(others, parts.get(worst).layer().model()).stream()
                  .map(
                      body ->
                          scene.refit(
                              parts,
                              worst,
                              Centerlines.agreement(old, body.line()) > 0 ? body : body.reversed()))
                  .min(Comparator.comparingDouble(cost))
                  .ifPresent(found -> ways.add(scene.settle(found, 1)));
            });
    List<ObjectFitter.Part> more = parts;
    while (more.size() < FragmentSolver.MAX_WORMS && !scene.thing().patch().cropped()) {
      List<ObjectFitter.Part> fewer = more;
      Optional<List<ObjectFitter.Part>> found =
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
  private Optional<List<ObjectFitter.Part>> withAnother(
      ObjectFitter scene, List<ObjectFitter.Part> fewer, BodyModel model) {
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

  private ClumpBeamSearch.Path path(
      ObjectFitter scene, List<MovingWorm> before, List<ObjectFitter.Part> parts) {
    List<MovingWorm> actors =
        IntStream.range(0, parts.size()).mapToObj(i -> movedWorm(i, parts, scene, before)).toList();
    double cost = scene.cost(parts, stage.errorEnergy());
    return new ClumpBeamSearch.Path(
        new Hypothesis(actors, cost, scene.errors(parts)), cost + scene.moves(parts));
  }

  private static MovingWorm movedWorm(
      int i, List<ObjectFitter.Part> parts, ObjectFitter scene, List<MovingWorm> before) {
    Body body = parts.get(i).layer().body().shifted(scene.thing().left(), scene.thing().top());
    return i < before.size()
        ? before.get(i).movedTo(body)
        : new MovingWorm(parts.get(i).layer().model(), body);
  }
}
