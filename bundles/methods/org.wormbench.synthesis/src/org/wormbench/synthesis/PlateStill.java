package org.wormbench.synthesis;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A simulated image of a plate, with a box around each worm and egg.
 *
 * @param partlyInView the boxes of what is mostly out of view, which a person might mark or not
 */
public record PlateStill(Frame image, List<ObjectBox> marks, List<Bounds> partlyInView) {
  /** Draws a square one. */
  public static PlateStill draw(
      PlateStyle style, int sidePx, ShapeGenerator.Prior postures, RandomGenerator random) {
    StillOptics lighting = new StillOptics(style, sidePx, random);
    Plane contrast = new PlateClutter(style, sidePx, random).draw();
    WormsAndEggs wormsAndEggs = new WormsAndEggs(style, contrast, lighting, random);
    wormsAndEggs.addEggs();
    wormsAndEggs.addWorms(postures);
    return new PlateStill(
        lighting.expose(contrast), wormsAndEggs.marks(), wormsAndEggs.partlyInView());
  }
}
