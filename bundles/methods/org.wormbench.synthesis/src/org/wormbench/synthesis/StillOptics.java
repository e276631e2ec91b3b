package org.wormbench.synthesis;

import java.util.random.RandomGenerator;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** The lamp, the wall of any chamber, the lens and the camera of a simulated still. */
final class StillOptics {
  private static final int COARSE = 2;

  private final PlateStyle style;
  private final int side;
  private final RandomGenerator random;
  private final double centreX;
  private final double centreY;
  private final double radius;

  /** From 0 for a round chamber to 1 for a square one. */
  private final double squareness;

  StillOptics(PlateStyle style, int side, RandomGenerator random) {
    this.style = style;
    this.side = side;
    this.random = random;
    radius = Math.max(0.45 * side, style.adultPx() * random.nextDouble(0.8, 2.2));
    double slack = Math.max(0.1 * side, radius - 0.35 * side);
    centreX = side / 2.0 + random.nextDouble(-slack, slack);
    centreY = side / 2.0 + random.nextDouble(-slack, slack);
    squareness = random.nextBoolean() ? 0 : random.nextDouble(0.3, 0.8);
  }

  /** How far a place is inside the wall, in pixels; far, if there is none. */
  double inside(double x, double y) {
    double flat = squareness * radius;
    double dx = Math.max(0, Math.abs(x - centreX) - flat);
    double dy = Math.max(0, Math.abs(y - centreY) - flat);
    return style.ground() == PlateStyle.Ground.CHAMBER
        ? radius - flat - Math.sqrt(dx * dx + dy * dy)
        : side;
  }

  private Plane light() {
    double falloff = random.nextDouble(style.ground() == PlateStyle.Ground.CHAMBER ? 2.5 : 0.8);
    double wall = random.nextDouble(1, 8);
    double beyond = random.nextDouble() < 0.7 ? random.nextDouble(0.1) : random.nextDouble(0.3, 1);
    Plane light = new Plane(side / COARSE + 1, side / COARSE + 1);
    for (int i = 0; i < light.values().length; i++) {
      double x = COARSE * (i % light.width());
      double y = COARSE * Math.floorDiv(i, light.width());
      double away =
          ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY)) / (radius * radius);
      double lit = inside(x, y) / wall;
      double shade = lit >= 1 ? 1 : lit > 0 ? 0.1 + 0.9 * lit : Math.min(beyond, 0.1 - 0.3 * lit);
      light.values()[i] = (float) (shade / (1 + falloff * away * away));
    }
    return Cv.enlarged(light, COARSE);
  }

  Frame expose(Plane contrast) {
    Plane lit =
        random.nextDouble() < 0.3
            ? PlateClutter.embossed(contrast, 1, random.nextDouble(1.5), random)
            : contrast;
    Plane image = Cv.blur(lit, style.blurPx());
    float[] values = image.values();
    float[] wide = Cv.boxMean(image, 7).values();
    float halo = random.nextDouble() < 0.3 ? random.nextFloat(0.7f) : 0;
    Plane light = light();
    float level = random.nextFloat(130, 240);
    float gain = (float) (style.darkField() ? 0.7 * style.contrast() : -style.contrast());
    float plate = style.darkField() ? 0.25f : 1;
    float noise = (float) (level * style.contrast() * style.noise());
    Plane grain = new Plane(side, side);
    for (int i = 0; i < values.length; i++) {
      int bits = random.nextInt();
      grain.values()[i] = ((bits & 0xffff) - (bits >>> 16)) / 26_755f;
    }
    // Compression and colour filters spread a camera's noise over its neighbours.
    float[] speckle = Cv.blur(grain, random.nextDouble(0.3, 0.9)).values();
    for (int i = 0; i < values.length; i++) {
      float own = light.at(i % side, i / side);
      float shown = Math.max(0.03f, plate + gain * (values[i] + halo * (values[i] - wide[i])));
      values[i] = level * own * shown + noise * (0.3f + own) * speckle[i];
    }
    return image.toFrame();
  }
}
