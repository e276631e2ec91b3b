package org.wormbench.pose.path;

import java.util.List;
import java.util.function.IntFunction;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.BodyFitter;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.body.Expectation;
import org.wormbench.pose.body.Fit;

/**
 * Some consecutive views with all that is known of the worm in them. Views are named by their
 * index.
 *
 * @param relativeLengths the worm's length near each view, as a multiple of the model's
 * @param proposals the network's postures for a view
 */
record Scene(
    List<View> views,
    BodyModel model,
    Pace pace,
    double[] relativeLengths,
    IntFunction<List<Body>> proposals) {
  /** Going against a tracker's label costs this much. Continuity overrules a brief slip of its. */
  private static final double LABEL_COST = 60;

  private static final double KINK_COST = 100;

  double length(int view) {
    return model.length() * relativeLengths[view];
  }

  double secondsBetween(int from, int to) {
    return Math.abs(views.get(to).seconds() - views.get(from).seconds());
  }

  /** Fits from a start that lies in this view's patch. */
  Fit fit(int view, Body start) {
    return fit(view, start, Expectation.ofLength(length(view)));
  }

  /** The same for a start that may prove to be of no use. */
  Fit attempt(int view, Body start, BodyFitter.GivingUp givingUp) {
    return new BodyFitter(model)
        .fit(views.get(view).patch(), start, Expectation.ofLength(length(view)), givingUp);
  }

  /** The same, keeping near a shape as closely as the worm does over the given time. */
  Fit fit(int view, Body start, Body near, double seconds) {
    return fit(view, start, Expectation.ofLength(length(view)).near(near, pace.spread(seconds)));
  }

  /** Refines a posture that is nearly right. If it lies open, debris is forgiven. */
  Fit polish(int view, Body start, Expectation expected) {
    return new BodyFitter(model, !model.touchesItself(start.line()))
        .fit(views.get(view).patch(), start, expected);
  }

  private Fit fit(int view, Body start, Expectation expected) {
    return new BodyFitter(model).fit(views.get(view).patch(), start, expected);
  }

  /** Scores a posture without moving it. */
  Fit judge(int view, Body body) {
    return new BodyFitter(model)
        .judge(views.get(view).patch(), body, Expectation.ofLength(length(view)));
  }

  /** The same posture from its other end, settled into the image. */
  Fit reversed(int view, Fit fit) {
    Body turned = fit.body().reversed();
    return fit(view, turned, turned, pace.intervalSeconds());
  }

  /** What it costs a path to take this fit in this view. */
  double cost(int view, Fit fit) {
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

  /** What it costs a path to go from a fit in one view to a fit in another. */
  double cost(int from, Fit before, int to, Fit after) {
    return pace.cost(before.body(), after.body(), secondsBetween(from, to));
  }
}
