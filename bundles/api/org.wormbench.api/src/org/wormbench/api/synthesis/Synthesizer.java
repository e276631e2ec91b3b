package org.wormbench.api.synthesis;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.api.Service;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;

/** The service that draws worms. */
public interface Synthesizer extends Service {
  /** How a worm is placed in its image. */
  enum Framing {
    /** Near the middle, at about the size of the templates. */
    NATURAL,
    /** Near the middle, and scaled until it spans about {@link #FILLED_SHARE} of the image. */
    FILLED
  }

  /** The share of the side that a worm spans under {@link Framing#FILLED}. */
  double FILLED_SHARE = 0.87;

  /** An image, and the centerline of the worm in it. */
  record Drawing(Frame image, Centerline line) {}

  /** A synthesizer that is set up for some templates. Several threads use it at once. */
  @FunctionalInterface
  interface Painter {
    /** Draws a posture of any size in a square 8-bit image, with random variation. */
    Drawing draw(Centerline posture, int sidePx, Framing framing, RandomGenerator random);
  }

  /**
   * Sets this method up.
   *
   * @throws org.wormbench.api.InputException if it needs templates and there are none
   */
  Painter prepare(List<Template> templates);
}
