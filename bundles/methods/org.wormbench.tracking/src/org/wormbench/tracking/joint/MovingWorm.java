package org.wormbench.tracking.joint;

import java.util.function.IntFunction;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyModel;
import org.wormbench.tracking.fragment.Fragment;

/**
 * One worm of a hypothesis, in working pixels.
 *
 * @param slide how far it last moved along itself toward its first point, in pixels for a step of
 *     the sweep
 * @param driftX how far it moved besides that, as when it slips or the stage moves
 */
record MovingWorm(
    BodyModel model, Body body, Centerline line, double slide, double driftX, double driftY) {
  /** The share of its last motion that is remembered beside a new step's. */
  private static final double MEMORY = 0.5;

  /**
   * A step is a jump if it is longer than this share of the body, and says nothing of its motion.
   */
  private static final double JUMP = 0.15;

  /** At rest. */
  MovingWorm(BodyModel model, Body body) {
    this(model, body, body.line(), 0, 0, 0);
  }

  /**
   * The worm at the end of a fragment, or at its start and going back in time, with the motion that
   * it has there.
   */
  static MovingWorm leaving(Fragment fragment, int way) {

    int count = Math.min(4, fragment.size());
    IntFunction<Body> body =
        back -> Body.along(fragment.frameLine(way > 0 ? fragment.size() - 1 - back : back).line());
    MovingWorm movingWorm = new MovingWorm(fragment.model(), body.apply(count - 1));
    for (int back = count - 2; back >= 0; back--) {
      movingWorm = movingWorm.movedTo(body.apply(back));
    }
    return movingWorm;
  }

  /** How far one line has slid along itself from another, toward its first point. */
  static double slid(Centerline from, Centerline to) {
    double sum = 0;
    int count = 0;
    for (int i = 8; i < from.size() - 8; i += 2) {
      double dx = from.x(i - 1) - from.x(i + 1) + to.x(i - 1) - to.x(i + 1);
      double dy = from.y(i - 1) - from.y(i + 1) + to.y(i - 1) - to.y(i + 1);
      sum +=
          ((to.x(i) - from.x(i)) * dx + (to.y(i) - from.y(i)) * dy)
              / Math.sqrt(dx * dx + dy * dy + 1e-9);
      count++;
    }
    return sum / count;
  }

  /** The same worm a step later. */
  MovingWorm movedTo(Body next) {
    Centerline there = next.line();
    if (line.meanDistance(there) > JUMP * body.length()) {
      return new MovingWorm(model, next);
    }
    double step = slid(line, there);
    Centerline crawled = crawled(step).line();
    return new MovingWorm(
        model,
        next,
        there,
        MEMORY * slide + (1 - MEMORY) * step,
        MEMORY * driftX + (1 - MEMORY) * (there.centreX() - crawled.centreX()),
        MEMORY * driftY + (1 - MEMORY) * (there.centreY() - crawled.centreY()));
  }

  /** The body after sliding by some pixels. */
  Body crawled(double pixels) {
    return body.crawled(Math.max(-JUMP, Math.min(JUMP, pixels / body.length())));
  }

  /** Where it will be if it goes on as it did. */
  Body ahead() {
    return crawled(slide).shifted(driftX, driftY);
  }
}
