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

/**
 * A beam search over the postures of all worms in a clump, in one direction of time.
 */
final class ClumpBeamSearch {
  private static final BeamPruning<Path> PRUNING =
      new BeamPruning<>(
          3,
          120,
          Path::total,
          path -> path.guess().cost(),
          (kept, next) -> kept.guess().isLike(next.guess()));

  /** A worm with fewer of its points on any object has gone. */
  private static final int LEAST_POINTS = 8;

  private final ClumpContext stage;
  private final int way;
  private List<Path> beam;

  /** A hypothesis, and the cost of the best path to it. */
  record Path(Hypothesis guess, double total) {}

  /** Starts from some worms, which may be none, and goes forward (1) or back (-1). */
  ClumpBeamSearch(ClumpContext stage, List<MovingWorm> start, int way) {
    this.stage = stage;
    this.way = way;
    beam = List.of(new Path(new Hypothesis(start, 0, new double[0]), 0));
  }

  /** Moves on to a frame, and returns the guesses that are worth keeping there, the best first. */
  List<Hypothesis> advance(int frame) {
    List<Path> found = new ArrayList<>();
    for (Path from : beam) {
      List<MovingWorm> actors =
          Stream.concat(
                  stage.without(from.guess().actors(), frame, way).stream(),
                  stage.arriving(frame, way).stream())
              .toList();
      found.addAll(step(frame, actors, from.total(), from.equals(beam.get(0))));
    }
    beam = PRUNING.keep(found);
    return beam.stream().map(Path::guess).toList();
  }

  /**
   * The best placement on every object, and then each variant that differs on one object.
   */
  private List<Path> step(int frame, List<MovingWorm> actors, double total, boolean searching) {
    List<ObjectFitter> scenes = stage.scenes(frame);
    List<List<MovingWorm>> cast =
        scenes.stream().<List<MovingWorm>>map(scene -> new ArrayList<>()).toList();
    double gone = 0;
    for (MovingWorm actor : actors) {
      Optional<Integer> place = sceneOf(actor, scenes);
      place.ifPresent(i -> cast.get(i).add(actor));
      gone += place.isEmpty() ? stage.vanishing(actor) : 0;
    }
    List<List<Path>> ways =
        IntStream.range(0, scenes.size())
            .mapToObj(i -> new PlacementSearch(stage).ways(scenes.get(i), cast.get(i), searching))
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
  private Optional<Integer> sceneOf(MovingWorm actor, List<ObjectFitter> scenes) {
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
}
