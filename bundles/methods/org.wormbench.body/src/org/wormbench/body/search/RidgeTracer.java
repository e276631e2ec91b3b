package org.wormbench.body.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyModel;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;

/**
 * Proposes postures from one image alone, coils included. From each likely tip, a beam search lays
 * a body of the right length so as to cover as much of the worm as it can with little bending. It
 * knows this worm's length and width, which the network does not, so their misses differ.
 */
public final class RidgeTracer {
  private static final int STEPS = 20;
  private static final int BEAM = 36;
  private static final int TIPS = 3;
  private static final int TRACES_A_TIP = 3;

  /** The bends that a step may take, in radians. */
  private static final double[] TURNS = {0, -0.22, 0.22, -0.48, 0.48, -0.8, 0.8, -1.15, 1.15};

  private static final double[] TURN_COS = Arrays.stream(TURNS).map(Math::cos).toArray();
  private static final double[] TURN_SIN = Arrays.stream(TURNS).map(Math::sin).toArray();

  /** A body that has fallen this far behind the best, some two steps on bare plate, is dropped. */
  private static final double BEHIND = 10;

  private static final int INDEX_BITS = 16;

  private static final double BEND_COST = 0.5;
  private static final double KINK_COST = 0.35;

  /** Traces that differ by less than this, in radians, would fit to the same posture. */
  private static final double DISTINCT = 0.35;

  /** The end of a partly traced body. */
  private record Step(
      Step before,
      int index,
      double x,
      double y,
      double angle,
      double cos,
      double sin,
      double turn,
      double score) {}

  private final BodyModel model;
  private final WormPatch patch;
  private final double stride;

  /** Half the width at each step, averaged over both ends because either may come first. */
  private final double[] radii = new double[STEPS + 1];

  /** The earlier steps that lie near enough to matter to the one that is being grown. */
  private final Step[] near = new Step[STEPS];

  private int nearCount;

  /** Takes the worm's model, the image and the length to trace. */
  public RidgeTracer(BodyModel model, WormPatch patch, double length) {
    this.model = model;
    this.patch = patch;
    stride = length / STEPS;
    double[] widths = model.widths();
    for (int index = 0; index <= STEPS; index++) {
      int point = index * (widths.length - 1) / STEPS;
      radii[index] = Math.max(1, (widths[point] + widths[widths.length - 1 - point]) / 4);
    }
  }

  /** Some postures, whose first point may be either end of the worm. */
  public List<Body> trace() {
    List<Body> bodies = new ArrayList<>();
    Plane bulk = Cv.blur(patch.mask().toPlane(), 0.6 * model.midbodyWidth());
    for (int tip : tips(bulk)) {
      int limit = bodies.size() + TRACES_A_TIP;
      for (Step end : search(tip % bulk.width(), tip / bulk.width())) {
        Body body = body(end);
        if (bodies.stream()
            .allMatch(
                other -> Math.min(other.distance(body), other.distanceReversed(body)) > DISTINCT)) {
          bodies.add(body);
        }
        if (bodies.size() == limit) {
          break;
        }
      }
    }
    return bodies;
  }

  /** The pixels of the mask with least of the mask around them, some way apart. */
  private List<Integer> tips(Plane bulk) {
    List<Integer> tips = new ArrayList<>();
    int stride = bulk.width();
    while (tips.size() < TIPS) {
      int best = -1;
      for (int i = 0; i < bulk.values().length; i++) {
        int pixel = i;
        if (patch.mask().bits()[i] != 0
            && (best < 0 || bulk.values()[i] < bulk.values()[best])
            && tips.stream()
                .allMatch(
                    tip ->
                        Math.hypot(tip % stride - pixel % stride, tip / stride - pixel / stride)
                            > 1.3 * model.midbodyWidth())) {
          best = i;
        }
      }
      if (best < 0) {
        break;
      }
      tips.add(best);
    }
    return tips;
  }

  private List<Step> search(int x, int y) {
    List<Step> beam =
        IntStream.range(0, 12)
            .mapToDouble(i -> i * Math.PI / 6)
            .mapToObj(
                angle -> new Step(null, 0, x, y, angle, Math.cos(angle), Math.sin(angle), 0, 0))
            .toList();
    for (int index = 1; index <= STEPS; index++) {
      List<Step> grown = new ArrayList<>();
      for (Step step : beam) {
        findNear(step);
        for (int bend = 0; bend < TURNS.length; bend++) {
          grow(step, bend, grown);
        }
      }
      beam = mostVaried(grown);
    }
    return beam;
  }

  private void findNear(Step from) {
    nearCount = 0;
    for (Step earlier = from.before(); earlier != null; earlier = earlier.before()) {
      double dx = from.x() - earlier.x();
      double dy = from.y() - earlier.y();
      double reach = stride + radii[from.index() + 1] + radii[earlier.index()];
      if (dx * dx + dy * dy < reach * reach) {
        near[nearCount++] = earlier;
      }
    }
  }

  private void grow(Step from, int bend, List<Step> grown) {
    double turn = TURNS[bend];
    double cos = from.cos() * TURN_COS[bend] - from.sin() * TURN_SIN[bend];
    double sin = from.sin() * TURN_COS[bend] + from.cos() * TURN_SIN[bend];
    double x = from.x() + stride * cos;
    double y = from.y() + stride * sin;
    double middle = presence(x, y);
    if (middle < -0.6 && turn != 0) {
      return;
    }
    int index = from.index() + 1;
    double radius = radii[index];
    double side = 0.65 * radius;
    double covered =
        gain(x, y, middle)
            + gain(x - side * sin, y + side * cos, presence(x - side * sin, y + side * cos))
            + gain(x + side * sin, y - side * cos, presence(x + side * sin, y - side * cos));
    double kink = turn - from.turn();
    double score =
        from.score()
            + covered * radius / radii[STEPS / 2]
            - BEND_COST * turn * turn
            - KINK_COST * kink * kink;
    grown.add(new Step(from, index, x, y, from.angle() + turn, cos, sin, turn, score));
  }

  /** From -1 on the plate to 1 on the body; 0 outside the frame, where the worm may be. */
  private double presence(double x, double y) {
    return patch.contrast().contains(x, y) ? clamped(3.5 * patch.contrast().sample(x, y) - 1) : 0;
  }

  private static double clamped(double value) {
    return value < -1 ? -1 : value > 1 ? 1 : value;
  }

  /** Covering the worm gains only where this body has not yet been. */
  private double gain(double x, double y, double presence) {
    if (presence <= 0) {
      return presence;
    }
    double fresh = 1;
    for (int i = 0; i < nearCount; i++) {
      double dx = x - near[i].x();
      double dy = y - near[i].y();
      double clear = radii[near[i].index()] + 1;
      if (dx * dx + dy * dy < clear * clear) {
        fresh = Math.min(fresh, 1 + (Math.sqrt(dx * dx + dy * dy) - clear) / 1.5);
      }
    }
    return presence * Math.max(0, fresh);
  }

  /**
   * The best steps, at most one for each place and heading, so that both ways round a loop survive.
   */
  private static List<Step> mostVaried(List<Step> steps) {
    // Each index is packed under its score, as numbers sort much faster than objects.
    long[] order = new long[steps.size()];
    int count = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < order.length; i++) {
      double score = steps.get(i).score();
      best = Math.max(best, score);
      if (score > best - BEHIND) {
        order[count++] = (long) (-score * 1e9) << INDEX_BITS | i;
      }
    }
    Arrays.sort(order, 0, count);
    long[] taken = new long[BEAM];
    List<Step> kept = new ArrayList<>();
    for (int i = 0; i < count && kept.size() < BEAM; i++) {
      Step step = steps.get((int) order[i] & (1 << INDEX_BITS) - 1);
      if (step.score() <= best - BEHIND) {
        break;
      }
      taken[kept.size()] =
          (Math.round(step.x() / 3) * 4096 + Math.round(step.y() / 3)) * 256
              + Math.round(step.angle() / 0.6);
      int first = 0;
      while (taken[first] != taken[kept.size()]) {
        first++;
      }
      if (first == kept.size()) {
        kept.add(step);
      }
    }
    return kept;
  }

  private static Body body(Step end) {
    Step[] steps = new Step[STEPS + 1];
    for (Step step = end; step != null; step = step.before()) {
      steps[step.index()] = step;
    }
    return Body.along(Centerline.of(steps.length, i -> steps[i].x(), i -> steps[i].y()));
  }
}
