package org.wormbench.synthesis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * An image of a plate, with a box around each worm and egg.
 *
 * @param unsure the boxes of what a person might mark or not, such as what is mostly out of view
 * @param lines the centerline in view of each worm that has a known one
 * @param unlabelled the classes of which the image may hold objects without a box
 */
public record PlateStill(
    Frame image,
    List<ObjectBox> marks,
    List<Bounds> unsure,
    Map<ObjectBox, Centerline> lines,
    Set<String> unlabelled) {
  /** One that has all its boxes, and no lines. */
  public PlateStill(Frame image, List<ObjectBox> marks, List<Bounds> unsure) {
    this(image, marks, unsure, Map.of(), Set.of());
  }

  /** Simulates a square one. */
  public static PlateStill draw(
      PlateStyle style, int sidePx, ShapeGenerator.Prior postures, RandomGenerator random) {
    StillOptics lighting = new StillOptics(style, sidePx, random);
    Plane contrast = new PlateClutter(style, sidePx, random).draw();
    StillCanvas canvas = new StillCanvas(contrast, random.nextDouble(style.contrast(), 1));
    new StillEggs(style, canvas, lighting::inside, random).add(EggAppearance::plain);
    new StillWorms(style, canvas, lighting::inside, () -> WormAppearance.shaded(random), random)
        .add(postures);
    return canvas.labels().on(lighting.expose(contrast), Set.of());
  }
}
