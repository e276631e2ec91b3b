package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.model.BodyFitter;
import org.wormbench.body.search.BeamPruning;

/**
 * Carries postures from frame to frame through a stretch that has no trusted skeleton, in one
 * direction of time. It follows several hypotheses, because a tip under the body shows which way it
 * went only later.
 */
final class PostureBeamSearch {
  private static final int BEAM = 3;

  /**
   * A rival's fit is completed only if it may come within this cost of the best, and is not
   * converging on a known one.
   */
  private static final double RIVAL_COST = 60;

  /** Postures nearer than this, in radians, are one hypothesis. */
  private static final double DISTINCT = 0.13;

  /** Other postures are tried this often, and at once when the fit worsens by the given factor. */
  private static final double EXPLORE_SECONDS = 0.25;

  private static final double WORSENING = 1.35;

  /** After a restart that fails to improve the fit, the wait for the next doubles, up to this. */
  private static final double LONGEST_WAIT_SECONDS = 1;

  /**
   * The network costs as much as twenty fits. It is asked if no other posture fits within this
   * multiple of the typical error, or if the last view is too long ago to go by.
   */
  private static final double DOUBTFUL = 2.2;

  /** A fit within this multiple of the typical error needs no restarts. */
  private static final double GOOD = 1.4;

  private static final double END_SHARE = 0.17;
  private static final double[] END_TURNS = {-1.6, 0, 1.6};
  private static final double[] CRAWLS = {-0.07, 0.07};

  /** A fit, the cost of the best path to it, and the posture before it on that path, if known. */
  private record Hypothesis(BodyFit fit, double total, Body earlier) {}

  private static final BeamPruning<Hypothesis> PRUNING =
      new BeamPruning<>(
          BEAM,
          150,
          Hypothesis::total,
          own -> own.fit().cost(),
          (kept, next) -> kept.fit().body().distance(next.fit().body()) <= DISTINCT);

  private final BlockContext context;
  private List<Hypothesis> beam;
  private int last;
  private double sinceExplored;
  private double errorWhenExplored;
  private double waitSeconds = EXPLORE_SECONDS;

  /** Starts from the fits of a trusted view, or from none. */
  PostureBeamSearch(BlockContext context, int view, List<BodyFit> fits) {
    this.context = context;
    last = view;
    beam =
        PRUNING.keep(
            fits.stream()
                .map(fit -> new Hypothesis(fit, context.cost(view, fit), fit.body()))
                .toList());
    errorWhenExplored = context.model().typicalError();
  }

  /** Moves on to a neighbouring view, and returns the fits that are worth keeping there. */
  List<BodyFit> advance(int view) {
    List<Hypothesis> found = new ArrayList<>();
    for (Hypothesis from : beam) {
      found.add(link(view, follow(view, from)));
    }
    List<Hypothesis> kept = PRUNING.keep(found);
    Optional<BodyFit> followed = kept.stream().findFirst().map(Hypothesis::fit);
    double error = followed.map(BodyFit::error).orElse(1.0);
    sinceExplored += beam.isEmpty() ? 0 : context.secondsBetween(last, view);
    errorWhenExplored = Math.min(errorWhenExplored, error);
    boolean due = sinceExplored >= waitSeconds || error > WORSENING * errorWhenExplored;
    if (due && error > GOOD * context.model().typicalError() || beam.isEmpty()) {
      int known = kept.size();
      explore(view, followed.map(BodyFit::body), found);
      kept = PRUNING.keep(found);
      BodyFit leading = kept.get(0).fit();
      boolean fruitless =
          kept.size() <= known
              && followed.filter(fit -> fit.body().distance(leading.body()) < DISTINCT).isPresent();
      waitSeconds = fruitless ? Math.min(LONGEST_WAIT_SECONDS, 2 * waitSeconds) : EXPLORE_SECONDS;
      sinceExplored = 0;
      errorWhenExplored = leading.error();
    }
    beam = kept;
    last = view;
    return beam.stream().map(Hypothesis::fit).toList();
  }

  /** Fits from the posture as it was, or as it would be had it kept moving, whichever is nearer. */
  private BodyFit follow(int view, Hypothesis from) {
    Body kept = context.views().get(view).carry(from.fit().body(), context.views().get(last));
    Body ahead = kept.toward(from.earlier(), -0.7);
    var line = kept.line();
    ahead = ahead.centredOn(line.centreX(), line.centreY());
    // The likelier is drawn last, so that the fit can start from its drawing.
    Body start =
        context.judge(view, kept).cost() > context.judge(view, ahead).cost() ? ahead : kept;
    return context.fit(view, start, start, context.secondsBetween(last, view));
  }

  private void explore(int view, Optional<Body> followed, List<Hypothesis> found) {
    List<Body> starts = new ArrayList<>();
    double worthwhile =
        RIVAL_COST
            + found.stream()
                .mapToDouble(own -> own.fit().cost())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    BodyFitter.GivingUp givingUp =
        (fit, hopedCost) ->
            hopedCost > worthwhile
                || found.stream()
                    .map(Hypothesis::fit)
                    .anyMatch(
                        known ->
                            known.cost() < fit.cost()
                                && known.body().distance(fit.body()) < DISTINCT);
    if (followed.isPresent()) {
      Body body = followed.get();
      for (double turn : END_TURNS) {
        starts.add(body.withFirstEnd(END_SHARE, turn));
        starts.add(body.reversed().withFirstEnd(END_SHARE, turn).reversed());
      }
      for (double share : CRAWLS) {
        starts.add(body.crawled(share));
      }
    }
    for (Body start : starts) {
      found.add(link(view, context.attempt(view, start, givingUp)));
    }
    List<Body> traces = new ArrayList<>(context.traces().apply(view));
    context.views().get(view).outline().map(Body::along).ifPresent(traces::add);
    List<BodyFit> fits =
        new ArrayList<>(
            traces.stream().map(trace -> context.attempt(view, trace, givingUp)).toList());
    if (beam.isEmpty()
        || context.secondsBetween(last, view) > EXPLORE_SECONDS
        || Stream.concat(fits.stream(), found.stream().map(Hypothesis::fit))
            .allMatch(fit -> fit.error() > DOUBTFUL * context.model().typicalError())) {
      context
          .proposals()
          .apply(view)
          .forEach(proposal -> fits.add(context.attempt(view, proposal, givingUp)));
    }
    fits.stream()
        .sorted(Comparator.comparingDouble(BodyFit::cost))
        .limit(BEAM)
        .forEach(
            fit -> {
              found.add(link(view, fit));
              found.add(link(view, context.attempt(view, fit.body().reversed(), givingUp)));
            });
  }

  /** Joins a fit to the hypothesis in the last view from which it is cheapest to reach. */
  private Hypothesis link(int view, BodyFit fit) {
    double own = context.cost(view, fit);
    Hypothesis cheapest = null;
    for (Hypothesis from : beam) {
      double total = from.total() + context.cost(last, from.fit(), view, fit) + own;
      if (cheapest == null || total < cheapest.total()) {
        double expected = context.pace().spread(context.secondsBetween(last, view));
        boolean smooth = from.fit().body().distance(fit.body()) < 3 * expected;
        cheapest = new Hypothesis(fit, total, smooth ? from.fit().body() : fit.body());
      }
    }
    return cheapest != null ? cheapest : new Hypothesis(fit, own, fit.body());
  }
}
