package org.wormbench.body.model;

import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;

/**
 * A frame in which the worm lies open, to learn its appearance from.
 *
 * @param run examples with the same run are known to start at the same end of the worm
 * @param headFirst whether a tracker's label says that the line starts at the head
 */
public record OpenFrame(WormPatch patch, Centerline line, int run, boolean headFirst) {
  /** These bring a patch's whole range of contrast into 8 bits. */
  private static final int PLATE_LEVEL = 45;

  private static final int BODY_LEVELS = 140;

  /** The image straightened along the line and folded about it, laid out as a model's profile. */
  float[] profile() {
    BodyStations spine = new BodyStations();
    spine.lay(Body.along(line));
    Plane image = patch.contrast();
    float[] profile = new float[BodyModel.STATIONS * BodyModel.RADII];
    for (int station = 0; station < BodyModel.STATIONS; station++) {
      for (int radius = 0; radius < BodyModel.RADII; radius++) {
        double dx = -spine.tangentY[station] * radius * BodyModel.RADIUS_STEP;
        double dy = spine.tangentX[station] * radius * BodyModel.RADIUS_STEP;
        double x = spine.x[station];
        double y = spine.y[station];
        profile[station * BodyModel.RADII + radius] =
            (float) (image.sample(x + dx, y + dy) + image.sample(x - dx, y - dy)) / 2;
      }
    }
    return profile;
  }

  /** This worm's appearance, as a template for a synthesizer. */
  public Template template() {
    Plane image = new Plane(patch.contrast().width(), patch.contrast().height());
    for (int i = 0; i < image.values().length; i++) {
      image.values()[i] = PLATE_LEVEL + BODY_LEVELS * patch.contrast().values()[i];
    }
    return Skeleton.along(line, patch.mask()).template(image.toFrame(), PLATE_LEVEL, line);
  }

  OpenFrame with(Centerline better) {
    return new OpenFrame(patch, better, run, headFirst);
  }
}
