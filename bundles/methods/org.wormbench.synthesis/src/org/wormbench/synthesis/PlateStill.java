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
 * @param glimpsed the boxes of what is mostly out of view, which a person might mark or not
 */
public record PlateStill(Frame image, List<ObjectBox> marks, List<Bounds> glimpsed) {
  /** Draws a square one. */
  public static PlateStill draw(
      PlateStyle style, int sidePx, ShapeGenerator.Prior postures, RandomGenerator random) {
    StillOptics lighting = new StillOptics(style, sidePx, random);
    Plane contrast = new PlateClutter(style, sidePx, random).draw();
    WormsAndEggs brood = new WormsAndEggs(style, contrast, lighting, random);
    brood.addEggs();
    brood.addWorms(postures);
    return new PlateStill(lighting.expose(contrast), brood.marks(), brood.glimpsed());
  }
}
