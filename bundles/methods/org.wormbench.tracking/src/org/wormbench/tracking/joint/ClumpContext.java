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

/** One clump's frames, and the worms that come into it and go out of it. */
final class ClumpContext {

  /** Overlaps are at least this opaque, however dark they seem. */
  private static final double LEAST_OPACITY = 0.5;

  /** Worms are of another build if the logarithms of their widths differ by this much. */
  private static final double OTHER_BUILD = 0.2;

  private final NavigableMap<Integer, List<ObjectFitter>> fitters = new TreeMap<>();
  private final List<Fragment> entries;
  private final List<Fragment> exits;
  private final MotionModel motion;
  private final BodyModel defaultModel;
  private final Box view;
  private final double errorEnergy;

  /** Takes a default body model, and the whole frame in working pixels. */
  ClumpContext(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      MotionModel motion,
      BodyModel defaultModel,
      Box view) {
    this.entries = entries;
    this.exits = exits;
    this.motion = motion;
    this.defaultModel = defaultModel;
    this.view = view;
    List<BodyModel> models =
        Stream.of(
                entries.stream().map(Fragment::model),
                exits.stream().map(Fragment::model),
                Stream.of(defaultModel))
            .flatMap(each -> each)
            .toList();
    errorEnergy = models.stream().mapToDouble(ObjectFitter::errorEnergy).average().orElseThrow();
    ToDoubleFunction<BodyModel> peakOf =
        model -> IntStream.range(0, Centerline.POINTS).mapToDouble(model::peak).max().orElseThrow();
    double opacity = opacity(objects, models.stream().mapToDouble(peakOf).average().orElseThrow());
    objects.forEach(
        (frame, some) ->
            fitters.put(
                frame,
                some.stream().map(object -> new ObjectFitter(object, opacity, motion)).toList()));
  }

  /** From how much darker the darkest crossings are than one body at its darkest. */
  private static double opacity(
      NavigableMap<Integer, List<ConnectedObject>> objects, double single) {
    double[] peaks =
        Sorted.spread(objects.values().stream().flatMap(List::stream).toList(), 40).stream()
            .mapToDouble(
                object -> {
                  float peak = 0;
                  for (float value : Cv.boxMean(object.patch().contrast(), 3).values()) {
                    peak = Math.max(peak, value);
                  }
                  return peak;
                })
            .toArray();
    return Math.max(
        LEAST_OPACITY, Math.min(1, (2 * single - Quantiles.of(peaks, 0.9)) / (single * single)));
  }

  int first() {
    return fitters.firstKey();
  }

  int last() {
    return fitters.lastKey();
  }

  List<ObjectFitter> fitters(int frame) {
    return fitters.get(frame);
  }

  MotionModel motion() {
    return motion;
  }

  /**
   * Body models to try for one more worm: the default, and that of any entering or leaving worm of
   * another build, such as a male.
   */
  List<BodyModel> looksBeside(List<BodyModel> present) {
    return Stream.concat(
            Stream.of(defaultModel),
            Stream.concat(entries.stream(), exits.stream())
                .map(Fragment::model)
                .filter(
                    model ->
                        Stream.concat(present.stream(), Stream.of(defaultModel))
                            .allMatch(other -> model.widthDifference(other) > OTHER_BUILD))
                .limit(1))
        .toList();
  }

  /** The squared error that a good fit of one worm leaves. */
  double errorEnergy() {
    return errorEnergy;
  }

  /** The fragments whose worms enter the clump at a frame, in one direction of time. */
  List<Fragment> entering(int frame, int way) {
    return (way > 0 ? entries : exits)
        .stream()
            .filter(
                fragment -> (way > 0 ? fragment.last() : fragment.first()).frame() + way == frame)
            .toList();
  }

  /** Those worms, as they were a step before. */
  List<MovingWorm> arriving(int frame, int way) {
    return entering(frame, way).stream()
        .map(fragment -> MovingWorm.leaving(fragment, way))
        .toList();
  }

  /** Some worms, but for those that are alone from a frame on. */
  List<MovingWorm> without(List<MovingWorm> movingWorms, int frame, int way) {
    List<MovingWorm> leaving = arriving(frame - way, -way);
    int[] taken =
        Assignment.solve(
            movingWorms.size(),
            leaving.size(),
            (own, theirs) -> motion.between(movingWorms.get(own), leaving.get(theirs)),
            5 * MotionModel.UNPAIRED);
    return IntStream.range(0, taken.length)
        .filter(i -> taken[i] < 0)
        .mapToObj(movingWorms::get)
        .toList();
  }

  /** What it costs for a worm to appear or vanish: nothing beyond the edge of the frame. */
  double vanishing(MovingWorm movingWorm) {
    return isCutOff(movingWorm.line()) ? 0 : MotionModel.UNPAIRED;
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
