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

/** Fits some worms to one object of a clump, from their predicted places and from other starts. */
record PlacementSearch(ClumpContext context) {
  /** A worm is fitted from other starts if its error is this many times a good fit's. */
  private static final double DOUBTFUL = 1.5;

  /** And it is traced anew if the error is this share of its energy, though not in every frame. */
  private static final double LOST = 0.12;

  private static final int TRACE_EVERY = 4;

  /** Another worm is looked for if this share of one is left unexplained. */
  private static final double ANOTHER = 0.45;

  /** A worm with under this share of its neighbour's contrast is drawn that much paler. */
  private static final double PALER = 0.8;

  private List<ObjectFitter.Part> laid(ObjectFitter fitter, List<MovingWorm> movingWorms) {
    List<ObjectFitter.Part> parts = List.of();
    double darkest =
        movingWorms.stream().mapToDouble(movingWorm -> movingWorm.model().level()).max().orElse(0);
    for (MovingWorm movingWorm : movingWorms) {
      Body expected =
          inPatch(fitter, context.motion().isFast() ? movingWorm.body() : movingWorm.ahead());
      BodyModel darkened =
          movingWorm.model().level() < PALER * darkest
              ? movingWorm.model().atLevel(darkest)
              : movingWorm.model();
      parts = fitter.with(parts, darkened, expected, Optional.of(expected.line()));
    }
    return fitter.settle(parts, 2);
  }

  private static Body inPatch(ObjectFitter fitter, Body body) {
    return body.shifted(-fitter.object().left(), -fitter.object().top());
  }

  /**
   * The ways to lay some worms, the cheapest first. Without a search, only the likeliest starts are
   * tried.
   */
  List<ClumpBeamSearch.Path> ways(
      ObjectFitter fitter, List<MovingWorm> movingWorms, boolean searching) {
    Map<List<ObjectFitter.Part>, Double> prices = new IdentityHashMap<>();
    ToDoubleFunction<List<ObjectFitter.Part>> price =
        parts ->
            prices.computeIfAbsent(
                parts, key -> fitter.cost(parts, context.errorEnergy()) + fitter.moves(parts));
    List<List<ObjectFitter.Part>> ways = new ArrayList<>(List.of(laid(fitter, movingWorms)));

    Supplier<List<ObjectFitter.Part>> best =
        () -> Collections.min(ways, Comparator.comparingDouble(price));
    if (movingWorms.size() == 1
        && fitter.rest(best.get()).energy() > DOUBTFUL * context.errorEnergy()) {
      fitter.alongSkeleton(best.get()).ifPresent(ways::add);
    }
    if (searching
        && fitter.rest(best.get()).energy()
            > DOUBTFUL * movingWorms.size() * context.errorEnergy()) {
      for (int round = 0; round < 2; round++) {
        List<ObjectFitter.Part> from = best.get();
        fitter.reaching(from).stream()
            .sorted(Comparator.comparingDouble(price))
            .limit(2)
            .forEach(parts -> ways.add(fitter.settle(parts, 1)));
        round += from.equals(best.get()) ? 1 : 0;
      }
      boolean due = fitter.object().frame() % TRACE_EVERY == 0 || movingWorms.isEmpty();
      // Each tracing mends the worst worm, and a swimmer's neighbours are as far from their last
      // lines.
      int tracings =
          (due ? 1 : 0) + (context.motion().isFast() ? Math.max(0, 2 * movingWorms.size() - 1) : 0);
      for (int i = 0; i < tracings; i++) {
        List<ObjectFitter.Part> from = best.get();
        ways.addAll(traced(fitter, from));
        if (from.equals(best.get())) {
          break;
        }
      }
    }
    if (searching) {
      ways.addAll(fitter.crossedOver(best.get()));
    }
    return ways.stream()
        .map(parts -> path(fitter, movingWorms, parts))
        .sorted(Comparator.comparingDouble(ClumpBeamSearch.Path::total))
        .toList();
  }

  /** The worst worm traced anew, and as many more worms as it takes to explain the image. */
  private List<List<ObjectFitter.Part>> traced(ObjectFitter fitter, List<ObjectFitter.Part> parts) {
    List<List<ObjectFitter.Part>> ways = new ArrayList<>();
    ToDoubleFunction<List<ObjectFitter.Part>> cost =
        each -> fitter.cost(each, context.errorEnergy());
    double[] errors = fitter.errors(parts);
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
              fitter.traced(others, parts.get(worst).layer().model()).stream()
                  .map(
                      body ->
                          fitter.refit(
                              parts,
                              worst,
                              Centerlines.agreement(old, body.line()) > 0 ? body : body.reversed()))
                  .min(Comparator.comparingDouble(cost))
                  .ifPresent(found -> ways.add(fitter.settle(found, 1)));
            });
    List<ObjectFitter.Part> more = parts;
    while (more.size() < FragmentSolver.MAX_WORMS && !fitter.object().patch().cropped()) {
      List<ObjectFitter.Part> fewer = more;
      Optional<List<ObjectFitter.Part>> found =
          context.looksBeside(fewer.stream().map(part -> part.layer().model()).toList()).stream()
              .flatMap(model -> withAnother(fitter, fewer, model).stream())
              .min(Comparator.comparingDouble(cost));
      if (found.isEmpty()) {
        break;
      }
      more = found.get();
      ways.add(more);
    }
    return ways;
  }

  /** Some worms and one more of some body model, if that explains much of what they leave. */
  private Optional<List<ObjectFitter.Part>> withAnother(
      ObjectFitter fitter, List<ObjectFitter.Part> fewer, BodyModel model) {
    double left = fitter.rest(fewer).energy();
    if (left <= ANOTHER * model.energy()) {
      return Optional.empty();
    }
    return fitter.traced(fewer, model).stream()
        .map(
            body ->
                fitter.refit(fitter.with(fewer, model, body, Optional.empty()), fewer.size(), body))
        .min(Comparator.comparingDouble(each -> fitter.cost(each, context.errorEnergy())))
        .map(found -> fitter.settle(found, 1))
        .filter(found -> left - fitter.rest(found).energy() > 0.7 * ANOTHER * model.energy());
  }

  private ClumpBeamSearch.Path path(
      ObjectFitter fitter, List<MovingWorm> before, List<ObjectFitter.Part> parts) {
    List<MovingWorm> movingWorms =
        IntStream.range(0, parts.size())
            .mapToObj(i -> movedWorm(i, parts, fitter, before))
            .toList();
    double cost = fitter.cost(parts, context.errorEnergy());
    return new ClumpBeamSearch.Path(
        new Hypothesis(movingWorms, cost, fitter.errors(parts)), cost + fitter.moves(parts));
  }

  private static MovingWorm movedWorm(
      int i, List<ObjectFitter.Part> parts, ObjectFitter fitter, List<MovingWorm> before) {
    Body body = parts.get(i).layer().body().shifted(fitter.object().left(), fitter.object().top());
    return i < before.size()
        ? before.get(i).movedTo(body)
        : new MovingWorm(parts.get(i).layer().model(), body);
  }
}
