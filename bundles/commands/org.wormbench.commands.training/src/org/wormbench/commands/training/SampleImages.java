package org.wormbench.commands.training;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.runtime.services.Services;

/** Shows what a training would learn from. */
public final class SampleImages {
  private static final int SIDE_PX = 96;

  private SampleImages() {}

  /**
   * Sets a shape generator up, which may take seconds, and gives images of its postures one after
   * another.
   */
  public static Supplier<BufferedImage> of(String shapeGenerator, Progress progress) {
    ShapeGenerator.Prior prior =
        Services.named(ShapeGenerator.class, shapeGenerator).prepare(List.of(), 1, progress);
    Synthesizer.Painter painter =
        Services.named(Synthesizer.class, "procedural").prepare(List.of());
    SplittableRandom random = new SplittableRandom(1);
    return () ->
        FramePictures.panels(
            painter.draw(prior.sample(random), SIDE_PX, Synthesizer.Framing.FILLED, random).image(),
            List.of(List.of()),
            SIDE_PX);
  }
}
