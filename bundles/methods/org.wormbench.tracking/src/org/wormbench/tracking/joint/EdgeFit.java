package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.model.FitPrior;
import org.wormbench.body.model.OverlapModel;
import org.wormbench.imaging.Bitmap;
import org.wormbench.runtime.Lists;
import org.wormbench.tracking.link.ConnectedObject;

/**
 * Fits worms at the edge of a pile. Each is fitted in a window of its own, beside its known
 * neighbours, so the cost does not depend on the size of the pile.
 */
record EdgeFit(ConnectedObject pile, MotionModel motion) {
  private static final int MARGIN_PX = 12;

  /** The plate is looked for this far beyond a worm's flank. */
  private static final double FLANK_PX = 2.5;

  /** A posture is known if the plate shows beside this share of its points, */
  private static final double FREE_SHARE = 0.75;

  /** and this share of them lies on the pile. */
  private static final double ON_SHARE = 0.9;

  private static final double OPACITY = 0.8;

  /**
   * A worm that has been fitted, with the squared error on its own pixels as a share of its energy.
   */
  record Fitted(MovingWorm worm, double error) {}

  /** Some worms a step later. Each is fitted in turn, twice over. */
  List<Fitted> step(List<MovingWorm> worms) {
    List<Body> expected =
        worms.stream().map(worm -> motion.isFast() ? worm.body() : worm.ahead()).toList();
    List<Body> bodies = new ArrayList<>(expected);
    double[] errors = new double[worms.size()];
    for (int turn = 0; turn < 2 * worms.size(); turn++) {
      int own = turn % worms.size();
      Box window =
          inPatch(bodies.get(own))
              .line()
              .bounds()
              .grown(MARGIN_PX)
              .clipped(pile.patch().mask().width(), pile.patch().mask().height());
      UnaryOperator<Body> inWindow = body -> inPatch(body).shifted(-window.x(), -window.y());
      OverlapModel overlap = new OverlapModel(pile.patch().part(window), OPACITY);
      List<OverlapModel.Layer> others = new ArrayList<>();
      for (int other = 0; other < worms.size(); other++) {
        if (other != own && inPatch(bodies.get(other)).line().bounds().overlap(window) > 0) {
          others.add(
              overlap
                  .without(List.of())
                  .draw(worms.get(other).model(), inWindow.apply(bodies.get(other))));
        }
      }
      BodyModel model = worms.get(own).model();
      OverlapModel.Layer fitted =
          overlap
              .without(others)
              .fit(
                  model,
                  inWindow.apply(bodies.get(own)),
                  FitPrior.ofLength(model.length())
                      .in(motion.motionPrior(inWindow.apply(expected.get(own)).line())),
                  ObjectFitter.errorEnergy(model) / motion.weight());
      bodies.set(own, fitted.body().shifted(pile.left() + window.x(), pile.top() + window.y()));
      float[] left = overlap.without(Lists.append(others, fitted)).patch().contrast().values();
      errors[own] =
          Arrays.stream(fitted.pixels()).mapToDouble(at -> left[at] * left[at]).sum()
              / model.energy();
    }
    return IntStream.range(0, worms.size())
        .mapToObj(i -> new Fitted(worms.get(i).movedTo(bodies.get(i)), errors[i]))
        .toList();
  }

  private Body inPatch(Body body) {
    return body.shifted(-pile.left(), -pile.top());
  }

  /** Whether the outline of the pile shows enough of a worm to fix its posture. */
  boolean shows(MovingWorm worm) {
    // A fit that finds no room ahead folds its end back onto what shows.
    if (worm.model().isKinked(worm.body()) || worm.model().touchesItself(worm.line())) {
      return false;
    }
    Centerline line = inPatch(worm.body()).line();
    Bitmap mask = pile.patch().mask();
    double[] angles = line.tangentAngles();
    int free = 0;
    for (int i = 0; i < angles.length; i++) {
      double reach = worm.model().widths()[i] / 2 + FLANK_PX;
      double dx = -reach * Math.sin(angles[i]);
      double dy = reach * Math.cos(angles[i]);
      boolean between =
          mask.has((int) Math.round(line.x(i) + dx), (int) Math.round(line.y(i) + dy))
              && mask.has((int) Math.round(line.x(i) - dx), (int) Math.round(line.y(i) - dy));
      free += between ? 0 : 1;
    }
    return free >= FREE_SHARE * angles.length && pile.holds(worm.line()) >= ON_SHARE * line.size();
  }
}
