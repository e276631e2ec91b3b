package org.wormbench.tracking.joint;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.link.Assignment;
import org.wormbench.tracking.link.ConnectedObject;

/** One tangle's frames, and the worms that come into it and go out of it. */
final class ClumpContext {

  /** Overlaps are at least this opaque, however dark they seem. */
  private static final double LEAST_OPACITY = 0.5;

  /** Worms are of another build if the logarithms of their widths differ by this much. */
  private static final double OTHER_BUILD = 0.2;

  private final NavigableMap<Integer, List<ObjectFitter>> scenes = new TreeMap<>();
  private final List<Fragment> entries;
  private final List<Fragment> exits;
  private final MotionModel motion;
  private final BodyModel stranger;
  private final Box view;
  private final double errorEnergy;

  /**
   * Takes a default body model, and the whole frame in working pixels.
   */
  ClumpContext(
      NavigableMap<Integer, List<ConnectedObject>> things,
      List<Fragment> entries,
      List<Fragment> exits,
      MotionModel motion,
      BodyModel stranger,
      Box view) {
    this.entries = entries;
    this.exits = exits;
    this.motion = motion;
    this.stranger = stranger;
    this.view = view;
    List<BodyModel> models =
        Stream.of(
                entries.stream().map(Fragment::model),
                exits.stream().map(Fragment::model),
                Stream.of(stranger))
            .flatMap(each -> each)
            .toList();
    errorEnergy = models.stream().mapToDouble(ObjectFitter::errorEnergy).average().orElseThrow();
    ToDoubleFunction<BodyModel> peakOf =
        model -> IntStream.range(0, Centerline.POINTS).mapToDouble(model::peak).max().orElseThrow();
    double opacity = opacity(things, models.stream().mapToDouble(peakOf).average().orElseThrow());
    things.forEach(
        (frame, some) ->
            scenes.put(
                frame,
                some.stream().map(thing -> new ObjectFitter(thing, opacity, motion)).toList()));
  }

  /** From how much darker the darkest crossings are than one body at its darkest. */
  private static double opacity(
      NavigableMap<Integer, List<ConnectedObject>> things, double single) {
    double[] peaks =
        Sorted.spread(things.values().stream().flatMap(List::stream).toList(), 40).stream()
            .mapToDouble(
                thing -> {
                  float peak = 0;
                  for (float value : Cv.boxMean(thing.patch().contrast(), 3).values()) {
                    peak = Math.max(peak, value);
                  }
                  return peak;
                })
            .toArray();
    return Math.max(
        LEAST_OPACITY, Math.min(1, (2 * single - Quantiles.of(peaks, 0.9)) / (single * single)));
  }

  int first() {
    return scenes.firstKey();
  }

  int last() {
    return scenes.lastKey();
  }

  List<ObjectFitter> scenes(int frame) {
    return scenes.get(frame);
  }

  MotionModel motion() {
    return motion;
  }

  /**
   * Body models to try for one more worm: the default, and that of any entering or leaving worm of another build, such as a male.
   */
  List<BodyModel> looksBeside(List<BodyModel> present) {
    return Stream.concat(
            Stream.of(stranger),
            Stream.concat(entries.stream(), exits.stream())
                .map(Fragment::model)
                .filter(
                    model ->
                        Stream.concat(present.stream(), Stream.of(stranger))
                            .allMatch(other -> model.widthDifference(other) > OTHER_BUILD))
                .limit(1))
        .toList();
  }

  /** The squared error that a good fit of one worm leaves. */
  double errorEnergy() {
    return errorEnergy;
  }

  /**
   * The fragments whose worms enter the clump at a frame, in one direction of time.
   */
  List<Fragment> ports(int frame, int way) {
    return (way > 0 ? entries : exits)
        .stream()
            .filter(piece -> (way > 0 ? piece.last() : piece.first()).frame() + way == frame)
            .toList();
  }

  /** Those worms, as they were a step before. */
  List<MovingWorm> arriving(int frame, int way) {
    return ports(frame, way).stream().map(piece -> MovingWorm.leaving(piece, way)).toList();
  }

  /** Some worms, but for those that are alone from a frame on. */
  List<MovingWorm> without(List<MovingWorm> actors, int frame, int way) {
    List<MovingWorm> leaving = arriving(frame - way, -way);
    int[] taken =
        Assignment.solve(
            actors.size(),
            leaving.size(),
            (own, theirs) -> motion.between(actors.get(own), leaving.get(theirs)),
            5 * MotionModel.UNPAIRED);
    return IntStream.range(0, taken.length)
        .filter(i -> taken[i] < 0)
        .mapToObj(actors::get)
        .toList();
  }

  /** What it costs for a worm to appear or vanish: nothing beyond the edge of the frame. */
  double vanishing(MovingWorm actor) {
    return isCutOff(actor.line()) ? 0 : MotionModel.UNPAIRED;
  }

  /** Whether a third of a line lies outside the frame. */
  boolean isCutOff(Centerline line) {
    return 3
            * IntStream.range(0, line.size())
                .filter(i -> !view.contains((int) line.x(i), (int) line.y(i)))
                .count()
        > line.size();
  }
}
