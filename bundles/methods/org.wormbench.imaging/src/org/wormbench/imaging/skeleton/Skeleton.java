package org.wormbench.imaging.skeleton;

import java.util.Arrays;
import java.util.Optional;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelRuns;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.WormPatch;

/**
 * The middle of a worm that lies open, in its patch. Which end is the head is not known.
 *
 * @param widths the body's width at each point
 */
public record Skeleton(Centerline line, double[] widths) {
  /** An open worm is a ribbon: its length times its width accounts for this much of its mask. */
  private static final double MIN_COVERED = 0.85;

  /** A hole this small is a flaw in the mask, and not a loop. */
  private static final int PINHOLE_PX = 3;

  private static final int MIN_PATH_PX = 20;
  private static final double STEP_PX = 0.25;
  private static final double MAX_HALF_WIDTH_PX = 14;

  /** Traces a patch's mask; empty if it has a loop or a branch, and so is no simple ribbon. */
  public static Optional<Skeleton> trace(WormPatch patch) {
    Bitmap mask = patch.mask();
    int[] pixels = mask.pixels();
    if (new PixelRuns(pixels, mask.width()).hasHole() && Cv.holes(mask).count() > PINHOLE_PX) {
      return Optional.empty();
    }
    int[] ridge = new GeodesicPaths(pixels, mask.width()).ridge();
    if (ridge.length < MIN_PATH_PX) {
      return Optional.empty();
    }
    Plane sharp = mask.toPlane();
    Plane inside = Cv.blur(sharp, 0.8);
    Centerline line =
        Centerline.of(
            ridge.length, i -> ridge[i] % mask.width(), i -> Math.floorDiv(ridge[i], mask.width()));
    for (int round = 0; round < 2; round++) {
      line = centred(smoothed(line.resampled(Centerline.POINTS)), inside);
    }
    Skeleton skeleton = along(smoothed(line), sharp);
    return skeleton.covered(mask) >= MIN_COVERED * pixels.length
        ? Optional.of(skeleton)
        : Optional.empty();
  }

  /** Measures the widths along a line that is already known, such as a tracker's label. */
  public static Skeleton along(Centerline given, Bitmap mask) {
    return along(given, mask.toPlane());
  }

  private static Skeleton along(Centerline given, Plane inside) {
    Centerline line = given.resampled(Centerline.POINTS);
    double[] widths = new double[line.size()];
    for (int i = 0; i < widths.length; i++) {
      double[] normal = normal(line, i);
      widths[i] = reach(line, i, normal, 1, inside) + reach(line, i, normal, -1, inside);
    }
    return new Skeleton(line, widths);
  }

  private static Centerline smoothed(Centerline line) {
    int last = line.size() - 1;
    return Centerline.of(
        line.size(),
        i -> i == 0 || i == last ? line.x(i) : (line.x(i - 1) + 2 * line.x(i) + line.x(i + 1)) / 4,
        i -> i == 0 || i == last ? line.y(i) : (line.y(i - 1) + 2 * line.y(i) + line.y(i + 1)) / 4);
  }

  /** Moves each point to halfway between the two edges. */
  private static Centerline centred(Centerline line, Plane inside) {
    double[] xs = new double[line.size()];
    double[] ys = new double[line.size()];
    for (int i = 0; i < xs.length; i++) {
      double[] normal = normal(line, i);
      double shift = (reach(line, i, normal, 1, inside) - reach(line, i, normal, -1, inside)) / 2;
      shift = Math.max(-1, Math.min(1, shift));
      xs[i] = line.x(i) + shift * normal[0];
      ys[i] = line.y(i) + shift * normal[1];
    }
    return Centerline.of(xs.length, i -> xs[i], i -> ys[i]);
  }

  static double[] normal(Centerline line, int point) {
    int from = Math.max(0, point - 2);
    int to = Math.min(line.size() - 1, point + 2);
    double span = line.distance(from, line.x(to), line.y(to));
    return span == 0
        ? new double[] {0, 1}
        : new double[] {(line.y(from) - line.y(to)) / span, (line.x(to) - line.x(from)) / span};
  }

  /** The distance from a point to the edge of the mask, at right angles to the line. */
  private static double reach(Centerline line, int point, double[] normal, int side, Plane inside) {
    double dx = side * normal[0];
    double dy = side * normal[1];
    double reach = STEP_PX / 2;
    // Strides of less than a pixel pass over no gap, and small steps then find the edge.
    for (int steps = 3; steps > 0; steps -= 2) {
      double ahead = (steps - 1) * STEP_PX;
      while (reach + ahead < MAX_HALF_WIDTH_PX
          && inside.sample(
                  line.x(point) + (reach + ahead) * dx, line.y(point) + (reach + ahead) * dy)
              >= 0.5) {
        reach += steps * STEP_PX;
      }
    }
    return reach - STEP_PX / 2;
  }

  /** How many pixels of a mask lie within a typical half-width of the line. */
  private int covered(Bitmap mask) {
    double radius = Quantiles.median(widths) * 0.6 + 1;
    Bitmap ribbon = new Bitmap(mask.width(), mask.height());
    for (int i = 0; i < line.size(); i++) {
      double centreX = line.x(i);
      double centreY = line.y(i);
      for (int y = (int) Math.max(0, Math.ceil(centreY - radius));
          y <= centreY + radius && y < mask.height();
          y++) {
        double half = Math.sqrt(radius * radius - (y - centreY) * (y - centreY));
        int left = (int) Math.max(0, Math.ceil(centreX - half));
        int right = (int) Math.min(mask.width() - 1, Math.floor(centreX + half));
        if (left <= right) {
          int at = y * mask.width() + left;
          System.arraycopy(mask.bits(), at, ribbon.bits(), at, right - left + 1);
        }
      }
    }
    return ribbon.count();
  }

  /** This worm as a template, in an image whose background has some level. */
  public Template template(Frame image, int background, Centerline inImage) {
    double scale = inImage.length() / line.length();
    return new Template(
        image,
        background,
        inImage,
        scale * widthNear(0.1),
        scale * widthNear(0.5),
        scale * widthNear(0.9));
  }

  private double widthNear(double place) {
    int point = (int) Math.round(place * (widths.length - 1));
    return Quantiles.median(Arrays.copyOfRange(widths, point - 2, point + 3));
  }
}
