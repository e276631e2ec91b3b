package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.body.search.BeamPruning;

/** A beam search over the postures of all worms in a clump, in one direction of time. */
final class ClumpBeamSearch {
  private static final BeamPruning<Path> PRUNING =
      new BeamPruning<>(
          3,
          120,
          Path::total,
          path -> path.hypothesis().cost(),
          (kept, next) -> kept.hypothesis().isLike(next.hypothesis()));

  /** A worm with fewer of its points on any object has gone. */
  private static final int LEAST_POINTS = 8;

  private final ClumpContext context;
  private final int way;
  private List<Path> beam;

  /** A hypothesis, and the cost of the best path to it. */
  record Path(Hypothesis hypothesis, double total) {}

  /** Starts from some worms, which may be none, and goes forward (1) or back (-1). */
  ClumpBeamSearch(ClumpContext context, List<MovingWorm> start, int way) {
    this.context = context;
    this.way = way;
    beam = List.of(new Path(new Hypothesis(start, 0, new double[0]), 0));
  }

  /**
   * Moves on to a frame, and returns the hypotheses that are worth keeping there, the best first.
   */
  List<Hypothesis> advance(int frame) {
    List<Path> found = new ArrayList<>();
    for (Path from : beam) {
      List<MovingWorm> movingWorms =
          Stream.concat(
                  context.without(from.hypothesis().movingWorms(), frame, way).stream(),
                  context.arriving(frame, way).stream())
              .toList();
      found.addAll(step(frame, movingWorms, from.total(), from.equals(beam.get(0))));
    }
    beam = PRUNING.keep(found);
    return beam.stream().map(Path::hypothesis).toList();
  }

  /** The best placement on every object, and then each variant that differs on one object. */
  private List<Path> step(
      int frame, List<MovingWorm> movingWorms, double total, boolean searching) {
    List<ObjectFitter> fitters = context.fitters(frame);
    List<List<MovingWorm>> cast =
        fitters.stream().<List<MovingWorm>>map(fitter -> new ArrayList<>()).toList();
    double gone = 0;
    for (MovingWorm movingWorm : movingWorms) {
      Optional<Integer> place = fitterOf(movingWorm, fitters);
      place.ifPresent(i -> cast.get(i).add(movingWorm));
      gone += place.isEmpty() ? context.vanishing(movingWorm) : 0;
    }
    List<List<Path>> ways =
        IntStream.range(0, fitters.size())
            .mapToObj(
                i -> new PlacementSearch(context).ways(fitters.get(i), cast.get(i), searching))
            .toList();
    List<Path> found = new ArrayList<>();
    for (int varied = 0; varied < ways.size(); varied++) {
      for (int other = varied == 0 ? 0 : 1; other < ways.get(varied).size(); other++) {
        List<Path> chosen =
            ways.stream().map(own -> own.get(0)).collect(Collectors.toCollection(ArrayList::new));
        chosen.set(varied, ways.get(varied).get(other));
        found.add(
            new Path(
                new Hypothesis(
                    chosen.stream()
                        .flatMap(path -> path.hypothesis().movingWorms().stream())
                        .toList(),
                    chosen.stream().mapToDouble(path -> path.hypothesis().cost()).sum(),
                    chosen.stream()
                        .flatMapToDouble(path -> Arrays.stream(path.hypothesis().errors()))
                        .toArray()),
                total + gone + chosen.stream().mapToDouble(Path::total).sum()));
      }
    }
    return found;
  }

  /**
   * The object that holds most of a worm's last line. A swimmer may have left that, but is near.
   */
  private Optional<Integer> fitterOf(MovingWorm movingWorm, List<ObjectFitter> fitters) {
    ToDoubleFunction<Integer> held =
        i ->
            context.motion().isFast()
                ? fitters
                    .get(i)
                    .object()
                    .holdsNear(movingWorm.line(), 2 * context.motion().across())
                : fitters.get(i).object().holds(movingWorm.line());
    return IntStream.range(0, fitters.size())
        .boxed()
        .max(Comparator.comparingDouble(held))
        .filter(i -> held.applyAsDouble(i) >= LEAST_POINTS);
  }
}
