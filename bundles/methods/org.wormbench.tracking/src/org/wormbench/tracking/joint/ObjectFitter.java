package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.FitPrior;
import org.wormbench.body.model.MotionPrior;
import org.wormbench.body.model.OverlapModel;
import org.wormbench.body.search.RidgeTracer;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;
import org.wormbench.runtime.Lists;
import org.wormbench.tracking.link.ConnectedObject;

/** Fits several worms to one connected object in one frame, in its patch's pixels. */
final class ObjectFitter {
  /**
   * The least error that is expected of a fit in a clump, whose light is less well known than a
   * lone worm's.
   */
  private static final double LEAST_ERROR = 0.015;

  /** A spot that no worm covers is worth a search if it has this contrast after a blur. */
  private static final double UNCOVERED = 0.22;

  /** An end is laid anew to reach such a spot from up to this share of the body away from it. */
  private static final int MAX_END_POINTS = 22;

  private final ConnectedObject object;
  private final OverlapModel overlap;
  private final MotionModel motion;

  /**
   * A fitted worm with its prediction.
   *
   * @param expected nothing for one that has just appeared
   */
  record Part(OverlapModel.Layer layer, Optional<Centerline> expected) {}

  ObjectFitter(ConnectedObject object, double opacity, MotionModel motion) {
    this.object = object;
    this.motion = motion;
    overlap = new OverlapModel(object.patch(), opacity);
  }

  ConnectedObject object() {
    return object;
  }

  /** The squared error that a good fit of a worm leaves. */
  static double errorEnergy(BodyModel model) {
    return Math.max(LEAST_ERROR, model.typicalError()) * model.energy();
  }

  private OverlapModel.Rest rest(List<Part> parts, int except) {
    return overlap.without(
        IntStream.range(0, parts.size())
            .filter(i -> i != except)
            .mapToObj(i -> parts.get(i).layer())
            .toList());
  }

  /** The residual after all of some worms. */
  WormPatch rest(List<Part> parts) {
    return rest(parts, -1).patch();
  }

  /** Adds a worm just where it is. */
  List<Part> with(List<Part> parts, BodyModel model, Body body, Optional<Centerline> expected) {
    return Lists.append(parts, new Part(rest(parts, -1).draw(model, body), expected));
  }

  /** Fits one of the worms from a start, while the others stay. */
  List<Part> refit(List<Part> parts, int index, Body start) {
    Part part = parts.get(index);
    BodyModel model = part.layer().model();
    FitPrior expected = FitPrior.ofLength(model.length());
    List<Part> next = new ArrayList<>(parts);
    // A start far from the prediction is a separate hypothesis, so it gets no motion prior.
    Optional<MotionPrior> motionPrior =
        part.expected()
            .map(
                line -> line.meanDistance(start.line()) > 2 * motion.across() ? start.line() : line)
            .map(motion::motionPrior);
    OverlapModel.Layer fitted =
        rest(parts, index)
            .fit(
                model,
                start,
                motionPrior.map(expected::in).orElse(expected),
                errorEnergy(model) / motion.weight());
    next.set(index, new Part(fitted, part.expected()));
    return next;
  }

  /** One worm fitted anew from the object's skeleton, if that is a simple ribbon. */
  Optional<List<Part>> alongSkeleton(List<Part> one) {
    Centerline old = one.get(0).layer().body().line();
    return object.skeleton().map(line -> refit(one, 0, Body.along(line.matching(old))));
  }

  /** Fits each worm in turn, so many times. */
  List<Part> settle(List<Part> parts, int rounds) {
    List<Part> settled = parts;
    for (int step = 0; step < (parts.size() == 1 ? 1 : rounds * parts.size()); step++) {
      settled =
          refit(settled, step % parts.size(), settled.get(step % parts.size()).layer().body());
    }
    return settled;
  }

  /**
   * How unlikely some worms are from the image and their bends, given the squared error of a good
   * fit.
   */
  double cost(List<Part> parts, double errorEnergy) {
    return motion.weight()
        * (BodyFitter.IMAGE_COST * rest(parts).energy() / errorEnergy
            + parts.stream()
                .map(Part::layer)
                .mapToDouble(
                    layer ->
                        BodyFitter.strain(layer.body(), FitPrior.ofLength(layer.model().length())))
                .sum());
  }

  /** What their moves cost. */
  double moves(List<Part> parts) {
    return parts.stream()
        .mapToDouble(
            part ->
                part.expected()
                    .map(line -> motion.miss(line, part.layer().body().line()))
                    .orElse(MotionModel.UNPAIRED))
        .sum();
  }

  /** For each worm, the squared error on its own pixels as a share of its energy. */
  double[] errors(List<Part> parts) {
    WormPatch rest = rest(parts);
    float[] values = rest.contrast().values();
    ToDoubleFunction<OverlapModel.Layer> energyOf =
        layer ->
            Math.max(
                    Arrays.stream(layer.pixels()).mapToDouble(at -> values[at] * values[at]).sum(),
                    rest.energy() / parts.size())
                / layer.model().energy();
    return parts.stream().map(Part::layer).mapToDouble(energyOf).toArray();
  }

  /**
   * Other ways to lay the worms, each of which brings one end of one of them to the spot that is
   * worst covered.
   */
  List<List<Part>> reaching(List<Part> parts) {
    Plane left = Cv.boxMean(rest(parts).contrast(), 5);
    int best = 0;
    for (int i = 0; i < left.values().length; i++) {
      best = left.values()[i] > left.values()[best] ? i : best;
    }
    List<List<Part>> others = new ArrayList<>();
    for (int i = 0; i < 2 * parts.size() && left.values()[best] > UNCOVERED; i++) {
      int index = i / 2;
      boolean last = i % 2 != 0;
      Centerline line = parts.get(index).layer().body().line();
      reach(last ? line.reversed() : line, best % left.width(), Math.floorDiv(best, left.width()))
          .forEach(start -> others.add(refit(parts, index, last ? start.reversed() : start)));
    }
    return others;
  }

  /** Other ways to lay the worms, in each of which two that cross have exchanged a part. */
  List<List<Part>> crossedOver(List<Part> parts) {
    List<List<Part>> others = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = i + 1; j < parts.size(); j++) {
        OverlapModel.Layer one = parts.get(i).layer();
        Optional<Crossover> exchanged =
            Crossover.straightening(
                one.body(), parts.get(j).layer().body(), one.model().midbodyWidth());
        if (exchanged.isPresent()) {
          others.add(
              refit(
                  refit(moved(parts, j, exchanged.get().other()), i, exchanged.get().one()),
                  j,
                  exchanged.get().other()));
        }
      }
    }
    return others;
  }

  private List<Part> moved(List<Part> parts, int index, Body body) {
    Part part = parts.get(index);
    List<Part> next = new ArrayList<>(parts);
    next.set(index, new Part(rest(parts, index).draw(part.layer().model(), body), part.expected()));
    return next;
  }

  /**
   * The line with its first end led through a spot, from the point nearest to that and from one
   * farther along.
   */
  private static Stream<Body> reach(Centerline line, double x, double y) {
    double spacing = line.length() / (line.size() - 1);
    int nearest =
        IntStream.range(0, MAX_END_POINTS)
            .boxed()
            .min(Comparator.comparingDouble(i -> line.distance(i, x, y)))
            .orElseThrow();
    return IntStream.of(nearest + 4, nearest + 10)
        .filter(
            root ->
                root <= MAX_END_POINTS + 4
                    && line.distance(root, x, y) < (root + 4) * spacing
                    && line.distance(root, x, y) > spacing)
        .mapToObj(root -> ledThrough(line, root, x, y, spacing));
  }

  private static Body ledThrough(Centerline line, int root, double x, double y, double spacing) {
    double share = spacing / line.distance(root, x, y);
    return Body.along(
        Centerline.of(
            line.size(),
            i -> i >= root ? line.x(i) : line.x(root) + (root - i) * share * (x - line.x(root)),
            i -> i >= root ? line.y(i) : line.y(root) + (root - i) * share * (y - line.y(root))));
  }

  /**
   * Postures for a worm that are traced from what the others leave, with no regard to where it was.
   */
  List<Body> traced(List<Part> others, BodyModel model) {
    WormPatch rest = rest(others);
    Plane image =
        others.isEmpty()
            ? rest.contrast()
            : new Plane(
                rest.contrast().width(),
                rest.contrast().height(),
                rest.contrast().values().clone());
    Bitmap uncovered = Cv.open(image.above(0.4), 3);
    // Under another worm, a body neither gains nor loses.
    for (int i = 0; i < image.values().length && !others.isEmpty(); i++) {
      image.values()[i] =
          Math.max(image.values()[i], Math.min(0.3f, object.patch().contrast().values()[i]));
    }
    WormPatch remainder =
        new WormPatch(
            image,
            uncovered,
            rest.scale(),
            rest.window(),
            rest.centreX(),
            rest.centreY(),
            rest.energy(),
            rest.cropped(),
            rest.level());
    return new RidgeTracer(model, remainder, model.length()).trace();
  }
}
