package org.wormbench.tracking.joint;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.FitPrior;

/**
 * Two worms with their parts beyond a crossing exchanged, as in the 2-opt move of a tour. Where
 * bodies cross, both ways to join the four parts explain the image alike, and no fit leads from the
 * one to the other. The way that bends less is the likelier.
 */
record Crossover(Body one, Body other) {
  /** The parts that are exchanged may differ in length by this many points, */
  private static final int UNEVEN_POINTS = 6;

  /** and have at least this many. */
  private static final int END_POINTS = 3;

  /** Two lines cross where they come within this share of a body's width. */
  private static final double CROSSING_WIDTHS = 0.8;

  /** It is tried only if it leaves under this share of their bending, as when it undoes a hook. */
  private static final double STRAIGHTER = 0.65;

  /** The exchange that bends two bodies least, if that is far less than they are bent now. */
  static Optional<Crossover> straightening(Body one, Body other, double widthPx) {
    Centerline first = one.line();
    Centerline second = other.line();
    double bending = new Crossover(one, other).bending();
    return Stream.concat(
            at(first, second, widthPx).stream(),
            at(first, second.reversed(), widthPx)
                .map(pair -> new Crossover(pair.one, pair.other.reversed()))
                .stream())
        .filter(exchanged -> exchanged.bending() < STRAIGHTER * bending)
        .min(Comparator.comparingDouble(Crossover::bending));
  }

  /** The exchange where like points of two lines are nearest. Each line keeps its longer part. */
  private static Optional<Crossover> at(Centerline one, Centerline other, double widthPx) {
    int last = one.size() - 1 - END_POINTS;
    double least = CROSSING_WIDTHS * widthPx;
    int onOne = -1;
    int onOther = -1;
    for (int i = END_POINTS; i <= last; i++) {
      for (int j = Math.max(END_POINTS, i - UNEVEN_POINTS);
          j <= Math.min(last, i + UNEVEN_POINTS);
          j++) {
        double distance = one.distance(i, other.x(j), other.y(j));
        if (distance < least) {
          least = distance;
          onOne = i;
          onOther = j;
        }
      }
    }
    if (onOne < 0) {
      return Optional.empty();
    }
    Body begunByOne = joined(one, onOne, other, onOther);
    Body begunByOther = joined(other, onOther, one, onOne);
    return Optional.of(
        onOne + onOther > one.size()
            ? new Crossover(begunByOne, begunByOther)
            : new Crossover(begunByOther, begunByOne));
  }

  /** One line up to a point, and another from a point on. The corner between them is cut. */
  private static Body joined(Centerline start, int upTo, Centerline end, int from) {
    int kept = upTo - 1;
    int skipped = from + 2 - kept;
    return Body.along(
        Centerline.of(
            end.size() - skipped,
            i -> i < kept ? start.x(i) : end.x(i + skipped),
            i -> i < kept ? start.y(i) : end.y(i + skipped)));
  }

  private double bending() {
    return Stream.of(one, other)
        .mapToDouble(body -> BodyFitter.strain(body, FitPrior.ofLength(body.length())))
        .sum();
  }
}
