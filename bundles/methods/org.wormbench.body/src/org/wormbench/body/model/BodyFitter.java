package org.wormbench.body.model;

import java.util.Optional;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;

/**
 * Fits a posture by drawing the worm and minimising its difference from the image, with penalties
 * on bending, stretching and change. The method is Levenberg-Marquardt with analytic derivatives.
 * Any number of threads may use one fitter.
 *
 * @param forgivesDebris whether it costs little to leave dark things uncovered. That keeps an open
 *     worm off the debris around it, but would let a coiled one hide under itself.
 * @param attenuation for each pixel, how much of the body shows through other worms
 */
public record BodyFitter(BodyModel model, boolean forgivesDebris, Optional<float[]> attenuation) {
  /** The cost of a typical image error: about the number of independent spots on a worm's image. */
  public static final double IMAGE_COST = 80;

  /** A crawling worm has an RMS curvature near 6 radians a body length, changing by about 60. */
  private static final double CURVATURE_COST = 4.0 / (7 * 7);

  private static final double KINK_COST = 6.0 / (70 * 70);

  private static final double CHANGE_COST = 3;
  private static final int MAX_STEPS = 20;

  /** The fit has converged when a step gains less than this. */
  private static final double SETTLED_COST = 0.3;

  /** A step with a smaller predicted gain is not evaluated. */
  private static final double SLIGHT_COST = 0.2;

  /** A last step that gains and turns less than these is taken without drawing where it leads. */
  private static final double LINEAR_COST = 1.5;

  private static final double LINEAR_RADIANS = 0.03;

  /** The remaining gain is bounded by this many times the last step's. */
  private static final int HOPEFUL_STEPS = 6;

  /** The drawing is linear in an angle only for small changes, in radians. */
  private static final double MAX_STEP = 0.7;

  private static final ThreadLocal<BodyRendering> DRAWING =
      ThreadLocal.withInitial(BodyRendering::new);
  private static final ThreadLocal<NormalEquations> EQUATIONS =
      ThreadLocal.withInitial(NormalEquations::new);

  /** An early-stopping test, called after each successful step. */
  @FunctionalInterface
  public interface GivingUp {
    /** Takes the posture so far, and a lower bound on the final cost. */
    boolean at(BodyFit fit, double hopedCost);
  }

  /** For a worm that is alone. */
  public BodyFitter(BodyModel model, boolean forgivesDebris) {
    this(model, forgivesDebris, Optional.empty());
  }

  /** A fitter that must explain the whole image. */
  public BodyFitter(BodyModel model) {
    this(model, false);
  }

  /** The local optimum reached from a starting posture. */
  public BodyFit fit(WormPatch patch, Body start, FitPrior expected) {
    return fit(patch, start, expected, (fit, hopedCost) -> false);
  }

  /** The same with early stopping. */
  public BodyFit fit(WormPatch patch, Body start, FitPrior expected, GivingUp givingUp) {
    BodyRendering drawing = DRAWING.get();
    NormalEquations equations = EQUATIONS.get();
    BodyFit best = judge(patch, start, expected);
    double lowest = best.cost() + changeCost(start, expected);
    double damping = 1e-3;
    boolean moved = true;
    for (int step = 0; step < MAX_STEPS && damping < 3; step++) {
      if (moved) {
        linearise(equations, drawing, patch, best.body(), expected);
      }
      double[] move = equations.step(damping);
      double hoped = equations.gain(move);
      if (hoped < SLIGHT_COST) {
        break;
      }
      Body next = stepped(best.body(), move, expected);
      // A fit that is held to its neighbours in time is made again later, so it may end early.
      if (moved
          && expected.shape().isPresent()
          && hoped < LINEAR_COST
          && next.distance(best.body()) < LINEAR_RADIANS) {
        return predicted(best, next, lowest - hoped, expected);
      }
      BodyFit trial = judge(patch, next, expected);
      double gained = lowest - trial.cost() - changeCost(trial.body(), expected);
      moved = gained > 0;
      if (moved) {
        best = trial;
        lowest -= gained;
      }
      if (Math.abs(gained) < SETTLED_COST
          || moved && givingUp.at(best, lowest - HOPEFUL_STEPS * gained)) {
        break;
      }
      damping = moved ? Math.max(1e-4, damping / 4) : damping * 10;
    }
    return best;
  }

  /** The fit after a small step, from the whole cost that the linear model predicts there. */
  private BodyFit predicted(BodyFit before, Body body, double total, FitPrior expected) {
    double cost = total - changeCost(body, expected);
    double inImage =
        cost - strain(body, expected) - before.cost() + strain(before.body(), expected);
    return new BodyFit(
        body, Math.max(0, before.error() + inImage * model.typicalError() / IMAGE_COST), cost);
  }

  /** Scores a posture as it is. */
  public BodyFit judge(WormPatch patch, Body body, FitPrior expected) {
    BodyRendering drawing = drawing(patch, body);
    return new BodyFit(
        body,
        drawing.error,
        IMAGE_COST * (drawing.error - drawing.forgiven) / model.typicalError()
            + strain(body, expected));
  }

  /** The bending and stretching penalty of a posture. */
  public static double strain(Body body, FitPrior expected) {
    double stretch = (body.length() / expected.length() - 1) / expected.stretch();
    return CURVATURE_COST * NormalEquations.evaluate(AngleSpline.CURVATURE_FORM, body.parameters)
        + KINK_COST * NormalEquations.evaluate(AngleSpline.KINK_FORM, body.parameters)
        + stretch * stretch;
  }

  /** The worm in a posture, as it is drawn to be compared with a patch. */
  public Plane picture(WormPatch patch, Body body) {
    return drawing(patch, body).picture(patch.contrast());
  }

  /** Renders a posture into this thread's buffer, which is valid until the next call. */
  BodyRendering drawing(WormPatch patch, Body body) {
    BodyRendering drawing = DRAWING.get();
    drawing.draw(model, body, patch, attenuation, forgivesDebris);
    return drawing;
  }

  private static double changeCost(Body body, FitPrior expected) {
    double moved =
        expected.motionPrior().map(motionPrior -> motionPrior.cost(body.line())).orElse(0.0);
    if (expected.shape().isEmpty()) {
      return moved;
    }
    double change = body.distance(expected.shape().get()) / expected.spread();
    return moved + CHANGE_COST * change * change;
  }

  private void linearise(
      NormalEquations equations,
      BodyRendering drawing,
      WormPatch patch,
      Body body,
      FitPrior expected) {
    equations.setImage(
        drawing, IMAGE_COST / (model.typicalError() * patch.energy()), expected.motionPrior());
    equations.addForm(AngleSpline.CURVATURE_FORM, body.parameters, CURVATURE_COST);
    equations.addForm(AngleSpline.KINK_FORM, body.parameters, KINK_COST);
    double give = expected.stretch() * expected.length();
    equations.addSquare(Body.LENGTH, body.length() - expected.length(), 1 / (give * give));

    if (expected.shape().isPresent()) {
      Body shape = expected.shape().get();
      double turns = body.wholeTurnsTo(shape);
      double[] offsets = new double[AngleSpline.COEFFICIENTS];
      for (int k = 0; k < offsets.length; k++) {
        offsets[k] = body.parameters[k] + turns - shape.parameters[k];
      }
      equations.addForm(
          AngleSpline.ANGLE_FORM, offsets, CHANGE_COST / (expected.spread() * expected.spread()));
    }
  }

  private static Body stepped(Body body, double[] step, FitPrior expected) {
    double largest = MAX_STEP;
    for (int k = 1; k < AngleSpline.COEFFICIENTS - 1; k++) {
      largest = Math.max(largest, Math.abs(step[k]));
    }
    double[] next = new double[step.length];
    for (int p = 0; p < next.length; p++) {
      next[p] = body.parameters[p] + step[p] * MAX_STEP / largest;
    }
    next[Body.LENGTH] =
        Math.max(0.7 * expected.length(), Math.min(1.3 * expected.length(), next[Body.LENGTH]));
    return new Body(next);
  }
}
