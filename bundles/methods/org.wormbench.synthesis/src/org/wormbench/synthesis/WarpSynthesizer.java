package org.wormbench.synthesis;

import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.Sorted;

/** Patch warping with all of the paper's augmentations. */
@Component
public final class WarpSynthesizer implements Synthesizer {
  private static final int MAX_TEMPLATES = 1000;
  private static final double BLURRED_SHARE = 0.25;
  private static final int MAX_BLUR_KERNEL = 13;

  @Override
  public String id() {
    return "warp";
  }

  @Override
  public String help() {
    return "WormPose's method, which bends your own worms into other postures. Needs frames in which they lie open.";
  }

  @Override
  public Painter prepare(List<Template> offered) {
    if (offered.isEmpty()) {
      throw new InputException(
          "There is no frame with an open worm to take its looks from.",
          "Include some frames in which the worm is uncoiled.");
    }
    List<Template> templates = Sorted.spread(offered, MAX_TEMPLATES);
    return (posture, side, framing, random) ->
        draw(templates.get(random.nextInt(templates.size())), posture, side, framing, random);
  }

  private static Drawing draw(
      Template template, Centerline posture, int side, Framing framing, RandomGenerator random) {
    double length = template.line().length() * random.nextDouble(0.9, 1.1);
    Centerline line =
        PosturePlacement.of(
            posture, side, framing, length, template.midbodyWidth() / length, random);
    PatchWarp warp =
        new PatchWarp(random.nextDouble(1.1, 1.3), random.nextBoolean(), line.length() / length);
    Plane image = warp.draw(template, line.resampled(template.line().size()), side);
    if (random.nextDouble() < BLURRED_SHARE) {
      int radius = random.nextInt(1, Math.max(3, Math.min(MAX_BLUR_KERNEL, side / 10)) / 2 + 1);
      // The sigma that OpenCV gives a kernel of this size.
      image = SmallImages.blur(image, radius, 0.3 * (radius - 1) + 0.8);
    }
    return new Drawing(image.toFrame(), line);
  }
}
