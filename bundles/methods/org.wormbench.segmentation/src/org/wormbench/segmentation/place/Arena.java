package org.wormbench.segmentation.place;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.time.RegisteredFrames;

/**
 * Where worms can be: the inside of a dish, a drop or several wells.
 *
 * @param wells unnamed; none if no wall is in view
 */
public record Arena(List<Well> wells) {
  /** The arena of a plate without walls. */
  public static final Arena OPEN = new Arena(List.of());

  private static final int SIDE_PX = 480;

  /** A wall's gradient is this many times the plate's usual one, at the least. */
  private static final double WALL_GRADIENTS = 4;

  /** A well fills this share of its convex hull. The space between round wells does not. */
  private static final double LEAST_CONVEXITY = 0.85;

  /** Wells differ in area by less than this factor. */
  private static final double SAME_SIZE = 1.8;

  /** A lone dish or drop takes this share of the frame. */
  private static final double LEAST_DISH_SHARE = 0.15;

  /** A region is the open plate if the frame's edge makes up more of its outline than this. */
  private static final double MOST_AT_EDGE = 0.4;

  /**
   * Finds the convex regions that the edges of the median image enclose.
   *
   * @param lengthPx that of a worm, which a well must have room for
   * @param worms places where worms have been seen; walls that they do not keep to are none
   */
  public static Arena find(RegisteredFrames samples, double lengthPx, List<Well.Corner> worms) {
    return samples.frames().isEmpty()
        ? OPEN
        : find(Plane.whole(samples.frames().get(0)), samples::median, lengthPx, worms);
  }

  /** The same for one still. */
  public static Arena find(Frame still, double lengthPx, List<Well.Corner> worms) {
    return find(
        Plane.whole(still),
        binning -> Plane.binned(still, Plane.whole(still), binning),
        lengthPx,
        worms);
  }

  private static Arena find(
      Box whole, IntFunction<Plane> binned, double lengthPx, List<Well.Corner> worms) {
    int binning = 1 + (Math.max(whole.width(), whole.height()) - 1) / SIDE_PX;
    Bitmap floor = Cv.open(walls(Cv.blur(binned.apply(binning), 1)).inverted(), 3);
    List<Well> enclosed =
        Arrays.stream(Cv.components(floor, 4).pixels())
            .filter(region -> region.length * binning * binning > 0.6 * lengthPx * lengthPx)
            .flatMap(region -> enclosure(region, floor, binning).stream())
            .toList();
    List<Well> wells =
        enclosed.stream()
            .map(one -> enclosed.stream().filter(other -> areAlike(one, other)).toList())
            .filter(
                alike ->
                    alike.size() > 1
                        || alike.get(0).areaPx()
                            > LEAST_DISH_SHARE * whole.width() * whole.height())
            .max(Comparator.comparingLong(alike -> held(alike, worms, lengthPx)))
            .orElse(List.of());
    return held(wells, worms, lengthPx) >= 0.8 * worms.size() ? new Arena(wells) : OPEN;
  }

  private static boolean areAlike(Well one, Well other) {
    return Math.abs(Math.log(one.areaPx() / other.areaPx())) < Math.log(SAME_SIZE);
  }

  private static long held(List<Well> wells, List<Well.Corner> worms, double lengthPx) {
    Arena arena = new Arena(wells);
    return worms.stream().filter(worm -> arena.holds(worm.x(), worm.y(), 0.2 * lengthPx)).count();
  }

  private static Bitmap walls(Plane image) {
    int stride = image.width();
    Plane gradient = new Plane(stride, image.height());
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < stride; x++) {
        double across = image.sample(x + 1, y) - image.sample(x - 1, y);
        double down = image.sample(x, y + 1) - image.sample(x, y - 1);
        gradient.values()[y * stride + x] = (float) Math.sqrt(across * across + down * down);
      }
    }
    double[] sample = Quantiles.sample(gradient.values());
    double threshold =
        Math.max(WALL_GRADIENTS * Quantiles.of(sample, 0.4) + 1, 0.2 * Quantiles.of(sample, 0.98));
    return Cv.close(gradient.above(threshold), 3);
  }

  private static Optional<Well> enclosure(int[] region, Bitmap floor, int binning) {
    Box inner = new Box(0, 0, floor.width(), floor.height()).grown(-1);
    long atEdge =
        Arrays.stream(region)
            .filter(pixel -> !inner.contains(pixel % floor.width(), pixel / floor.width()))
            .count();
    Box bounds = Bitmap.bounds(region, floor.width());
    return Optional.of(Well.around(region, floor.width(), binning))
        .filter(well -> atEdge < MOST_AT_EDGE * 2 * (bounds.width() + bounds.height()))
        .filter(
            well ->
                well.areaPx() > 0
                    && region.length * binning * binning > LEAST_CONVEXITY * well.areaPx());
  }

  /** Whether a place is inside, or within some pixels of a wall. An open plate holds any. */
  public boolean holds(double x, double y, double slackPx) {
    return wells.isEmpty() || wells.stream().anyMatch(well -> well.distanceTo(x, y) <= slackPx);
  }
}
