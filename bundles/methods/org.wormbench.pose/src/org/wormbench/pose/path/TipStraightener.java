package org.wormbench.pose.path;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.model.FitPrior;
import org.wormbench.imaging.WormPatch;

/**
 * Straightens a tip that was fitted onto an egg or a speck. A plain fit gains by covering one, so
 * each bent tip is also tried straight, with debris discounted.
 */
record TipStraightener(BlockContext context, List<BodyFit> path) {
  private static final double TIP_SHARE = 0.1;

  /** Straightening a tip must change the whole posture by this many radians to be worth a fit. */
  private static final double BENT = 0.07;

  /**
   * A straight tip that costs this much more as it is lies on bare plate, so the bend is the worm's
   * own.
   */
  private static final double HOPELESS = 30;

  /** The bend is also real if the refit bends the tip back to within this share of the change. */
  private static final double RETURNED = 0.45;

  BodyFit refit(int view) {
    BodyFit fit = path.get(view);
    if (context.model().touchesItself(fit.body().line())) {
      return fit;
    }
    BodyFit first = freeFirstEnd(view, fit, UnaryOperator.identity());
    return freeFirstEnd(view, first, Body::reversed);
  }

  /** Works on the end that is first once the body has been turned. */
  private BodyFit freeFirstEnd(int view, BodyFit fit, UnaryOperator<Body> turn) {
    Body straight = turn.apply(turn.apply(fit.body()).withFirstEnd(TIP_SHARE, 0));
    if (straight.distance(fit.body()) < BENT) {
      return fit;
    }
    FitPrior expected = FitPrior.ofLength(context.length(view));
    BodyFitter forgiving = new BodyFitter(context.model(), true);
    WormPatch patch = context.views().get(view).patch();
    double asItIs = forgiving.judge(patch, fit.body(), expected).cost();
    if (forgiving.judge(patch, straight, expected).cost() > asItIs + HOPELESS) {
      return fit;
    }
    Predicate<BodyFit> bentAgain =
        own -> own.body().distance(fit.body()) < RETURNED * straight.distance(fit.body());
    BodyFit freed =
        forgiving.fit(
            patch,
            straight,
            expected,
            (own, hopedCost) -> hopedCost > asItIs || bentAgain.test(own));
    if (freed.cost() >= asItIs || bentAgain.test(freed)) {
      return fit;
    }
    BodyFit kept = context.polish(view, fit.body(), expected);
    return freed.cost() < kept.cost() ? freed : kept;
  }
}
