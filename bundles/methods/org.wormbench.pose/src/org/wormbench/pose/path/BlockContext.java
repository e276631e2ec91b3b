package org.wormbench.pose.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.FitPrior;

/**
 * A block of consecutive views with the worm's model, and the fits and costs in them. Views are
 * named by index.
 *
 * @param relativeLengths the worm's length near each view, as a multiple of the model's
 * @param traces the ridge tracer's postures for a view
 * @param proposals the network's postures for a view
 */
record BlockContext(
    List<WormView> views,
    BodyModel model,
    ShapeChangeRate pace,
    double[] relativeLengths,
    IntFunction<List<Body>> traces,
    IntFunction<List<Body>> proposals) {
  /**
   * The cost of disagreeing with a tracker's label. Continuity can overrule a brief labelling
   * error.
   */
  private static final double LABEL_COST = 60;

  private static final double KINK_COST = 100;

  /** The same with only its key views, at the pace that the worm has from one to the next. */
  BlockContext only(KeyViews keys) {
    int[] kept = keys.indices();
    double interval = keys.coilIntervalSeconds(pace.intervalSeconds());
    return new BlockContext(
        Arrays.stream(kept).mapToObj(views::get).toList(),
        model,
        new ShapeChangeRate(interval, pace.spread(interval)),
        Arrays.stream(kept).mapToDouble(view -> relativeLengths[view]).toArray(),
        view -> traces.apply(kept[view]),
        view -> proposals.apply(kept[view]));
  }

  double length(int view) {
    return model.length() * relativeLengths[view];
  }

  double secondsBetween(int from, int to) {
    return Math.abs(views.get(to).seconds() - views.get(from).seconds());
  }

  /** Fits from a start that lies in this view's patch. */
  BodyFit fit(int view, Body start) {
    return fit(view, start, FitPrior.ofLength(length(view)));
  }

  /** The same with early stopping. */
  BodyFit attempt(int view, Body start, BodyFitter.GivingUp givingUp) {
    return new BodyFitter(model)
        .fit(views.get(view).patch(), start, FitPrior.ofLength(length(view)), givingUp);
  }

  /** The same, keeping near a shape as closely as the worm does over the given time. */
  BodyFit fit(int view, Body start, Body near, double seconds) {
    return fit(view, start, FitPrior.ofLength(length(view)).near(near, pace.spread(seconds)));
  }

  /** Refines a posture that is nearly right. If it lies open, debris is discounted. */
  BodyFit polish(int view, Body start, FitPrior expected) {
    return new BodyFitter(model, !model.touchesItself(start.line()))
        .fit(views.get(view).patch(), start, expected);
  }

  private BodyFit fit(int view, Body start, FitPrior expected) {
    return new BodyFitter(model).fit(views.get(view).patch(), start, expected);
  }

  /** Scores a posture without moving it. */
  BodyFit judge(int view, Body body) {
    return new BodyFitter(model)
        .judge(views.get(view).patch(), body, FitPrior.ofLength(length(view)));
  }

  /** The same posture from its other end, settled into the image. */
  BodyFit reversed(int view, BodyFit fit) {
    Body turned = fit.body().reversed();
    return fit(view, turned, turned, pace.intervalSeconds());
  }

  /** The path cost of a fit in a view. */
  double cost(int view, BodyFit fit) {
    boolean opposed =
        views
            .get(view)
            .label()
            .map(Body::along)
            .filter(label -> label.distanceReversed(fit.body()) < label.distance(fit.body()))
            .isPresent();
    return pace.frameWeight()
        * (fit.cost() + (opposed ? LABEL_COST : 0) + (model.isKinked(fit.body()) ? KINK_COST : 0));
  }

  /** The path cost of the transition between fits in two views. */
  double cost(int from, BodyFit before, int to, BodyFit after) {
    return pace.cost(before.body(), after.body(), secondsBetween(from, to));
  }
}
