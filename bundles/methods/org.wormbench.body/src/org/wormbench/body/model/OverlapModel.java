package org.wormbench.body.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;

/**
 * Several worms in one patch. Each is fitted in turn to the residual of the others, weighted by
 * their opacity. Thread-safe.
 *
 * @param opacity how much of another body a full one hides: 1 for silhouettes, and about 0.5 for
 *     translucent worms
 */
public record OverlapModel(WormPatch patch, double opacity) {
  /**
   * One worm as it is drawn.
   *
   * @param pixels the indices of those that it covers
   * @param contrast at each of them
   */
  public record Layer(BodyModel model, Body body, int[] pixels, float[] contrast) {}

  /** The residual image after some worms, to which one more is fitted. */
  public static final class Rest {
    private final WormPatch patch;
    private final float[] attenuation;

    private Rest(WormPatch patch, float[] attenuation) {
      this.patch = patch;
      this.attenuation = attenuation;
    }

    /** The image less those worms. Its energy is their squared error. */
    public WormPatch patch() {
      return patch;
    }

    private BodyFitter fitter(BodyModel model, double errorEnergy) {
      return new BodyFitter(
          model.withTypicalError(errorEnergy / patch.energy()), false, Optional.of(attenuation));
    }

    /**
     * Fits one more worm.
     *
     * @param errorEnergy the squared error that a good fit of one worm leaves
     */
    public Layer fit(BodyModel model, Body start, FitPrior expected, double errorEnergy) {
      return draw(model, fitter(model, errorEnergy).fit(patch, start, expected).body());
    }

    /** Draws one more. */
    public Layer draw(BodyModel model, Body body) {
      return fitter(model, 1).drawing(patch, body).layer(model, body);
    }
  }

  /** The image less some worms. */
  public Rest without(List<Layer> layers) {
    Plane image = patch.contrast();
    float[] rest = image.values().clone();
    float[] attenuation = new float[rest.length];
    Arrays.fill(attenuation, 1);
    double energy = patch.energy();
    for (Layer layer : layers) {
      for (int i = 0; i < layer.pixels.length; i++) {
        int at = layer.pixels[i];
        float before = rest[at];
        rest[at] -= attenuation[at] * layer.contrast[i];
        attenuation[at] *= Math.max(0, 1 - (float) opacity * Math.max(0, layer.contrast[i]));
        energy += rest[at] * rest[at] - before * before;
      }
    }
    return new Rest(
        new WormPatch(
            new Plane(image.width(), image.height(), rest),
            patch.mask(),
            patch.scale(),
            patch.window(),
            patch.centreX(),
            patch.centreY(),
            Math.max(1e-6, energy),
            patch.cropped(),
            patch.level()),
        attenuation);
  }
}
