package org.wormbench.segmentation.looks;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;

/**
 * A connected object that the network takes for a worm, or for several that touch. Sizes are in the
 * frame's pixels.
 *
 * @param pixels their indices in the maps
 * @param surroundings those of the plate around it
 * @param widthPx its mean thickness
 * @param confidence from 0 to 1: the mean probability of the body along its middle
 * @param tips about how many ends are seen
 * @param contrast in grey levels; positive if it has the polarity that was looked for
 * @param core the same along its midline alone, which is far less in a groove or a hollow worm
 * @param plate the level around it, signed as the contrast is
 */
public record NetworkObject(
    WormMaps maps,
    int[] pixels,
    int[] surroundings,
    Box box,
    double widthPx,
    double confidence,
    double tips,
    double contrast,
    double core,
    double plate) {
  /** An end reaches this many widths from its tip, and has at least so many binned pixels. */
  private static final double END_WIDTHS = 1.5;

  private static final int LEAST_END_PX = 6;

  private static final double MIDLINE_GAIN = 1.25;
  private static final int SURROUNDINGS_PX = 4;
  private static final int MOST_SURROUNDINGS = 200;
  private static final int MARGIN_PX = 4;

  /** The level of a plate that is darker than this says little of the light. */
  private static final double DARK_LEVELS = 8;

  static NetworkObject measure(WormMaps maps, int[] pixels, Plane depth) {
    double depths = 0;
    double weights = 0;
    double odds = 0;

    for (int pixel : pixels) {
      float own = depth.values()[pixel];
      depths += own;
      float midline = maps.midline().values()[pixel];
      double weight = midline * midline + 0.01;
      weights += weight;
      // A thin body covers only a part of its pixels, and is known by its midline.
      odds += weight * Math.min(1, Math.max(maps.body().values()[pixel], MIDLINE_GAIN * midline));
    }
    int binning = maps.binning();
    Box bounds = Bitmap.bounds(pixels, depth.width());
    int[] surroundings = surroundings(maps.body(), pixels);
    IntToDoubleFunction level = pixel -> maps.polarity() * maps.image().values()[pixel];
    double plate = Quantiles.median(Arrays.stream(surroundings).mapToDouble(level).toArray());
    int[] middle =
        Arrays.stream(pixels).filter(pixel -> maps.midline().values()[pixel] > 0.4).toArray();
    return new NetworkObject(
        maps,
        pixels,
        surroundings,
        new Box(
            maps.window().x() + bounds.x() * binning,
            maps.window().y() + bounds.y() * binning,
            bounds.width() * binning,
            bounds.height() * binning),
        // Across a ribbon of width w, the distance to the outside averages w / 4 + 1 / 2.
        Math.max(1.5, 4 * depths / pixels.length - 2) * binning,
        odds / weights,
        new TipPeaks(maps.tip(), pixels).count(),
        contrast(pixels, level, plate),
        contrast(middle.length > 0 ? middle : pixels, level, plate),
        plate);
  }

  private static int[] surroundings(Plane body, int[] pixels) {
    IntStream.Builder found = IntStream.builder();
    int stride = 1 + 4 * pixels.length / MOST_SURROUNDINGS;
    for (int i = 0; i < pixels.length; i += stride) {
      for (int side = 0; side < 4; side++) {
        int reach = (side < 2 ? 1 : -1) * (SURROUNDINGS_PX + i % 3);
        int x = pixels[i] % body.width() + (side % 2 == 0 ? reach : 0);
        int y = pixels[i] / body.width() + (side % 2 == 0 ? 0 : reach);
        if (body.contains(x, y) && body.at(x, y) < 0.1) {
          found.add(y * body.width() + x);
        }
      }
    }
    return found.build().toArray();
  }

  /** The upper quartile of some pixels, less the plate; 0 if no plate is in view. */
  private static double contrast(int[] pixels, IntToDoubleFunction level, double plate) {
    double[] inside = Arrays.stream(pixels).mapToDouble(level).toArray();
    return Double.isNaN(plate) ? 0 : Quantiles.ranked(inside, inside.length * 3 / 4) - plate;
  }

  /** The area in the frame's pixels. */
  public double areaPx() {
    return (double) pixels.length * maps.binning() * maps.binning();
  }

  /** Length over width: about 14 for an open worm, 4 to 8 for a coil, and 2 for a disc. */
  public double elongation() {
    return areaPx() / (widthPx * widthPx);
  }

  /** Whether its midline has most of its contrast, as that of a groove does not. */
  public boolean isSolid() {
    return core > 0.6 * contrast;
  }

  /**
   * Whether it is a piece of something longer, such as a fibre or a groove: a flood fill at half
   * its contrast more than doubles it.
   */
  public boolean goesOn() {
    Plane image = maps.image();
    Deque<Integer> front =
        Arrays.stream(pixels)
            .filter(pixel -> contrastAt(pixel) > contrast / 2)
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Integer> filled = new HashSet<>(front);
    int limit = 2 * filled.size();
    while (!front.isEmpty() && filled.size() <= limit) {
      int pixel = front.remove();
      for (int i = 0; i < 9; i++) {
        int x = pixel % image.width() + i % 3 - 1;
        int y = pixel / image.width() + i / 3 - 1;
        int next = y * image.width() + x;
        if (image.contains(x, y) && contrastAt(next) > contrast / 2 && filled.add(next)) {
          front.add(next);
        }
      }
    }
    return filled.size() > limit;
  }

  /** The parts of it that lie at its sure tips, each as an object of its own. */
  public List<NetworkObject> ends() {
    return new TipPeaks(maps.tip(), pixels)
        .sure()
        .mapToObj(this::pixelsAround)
        .filter(end -> end.length >= LEAST_END_PX)
        .map(
            end ->
                new NetworkObject(
                    maps,
                    end,
                    surroundings(maps.body(), end),
                    box,
                    widthPx,
                    confidence,
                    1,
                    contrast,
                    core,
                    plate))
        .toList();
  }

  private int[] pixelsAround(int peak) {
    return Arrays.stream(pixels)
        .filter(
            pixel ->
                Math.hypot(
                        maps.frameX(pixel) - maps.frameX(peak),
                        maps.frameY(pixel) - maps.frameY(peak))
                    < END_WIDTHS * widthPx)
        .toArray();
  }

  /** Its contrast over the median difference of the plate around it from that plate's level. */
  public double contrastOverNoise() {
    double[] contrasts =
        Arrays.stream(surroundings).mapToDouble(pixel -> Math.abs(contrastAt(pixel))).toArray();
    return contrast / Math.max(0.5, Quantiles.median(contrasts));
  }

  /** The contrast of one of its pixels. */
  public double contrastAt(int pixel) {
    return polarity() * maps.image().values()[pixel] - plate;
  }

  /** 1 for a bright object, -1 for a dark one. */
  public int polarity() {
    return maps.polarity();
  }

  /** Whether it reaches the edge of a frame. */
  public boolean touchesEdgeOf(Frame frame) {
    Box around = box.grown(maps.binning());
    return !around.equals(around.clipped(frame.width(), frame.height()));
  }

  /** Its box with a margin, which is the part of the frame that {@link #bitmap} covers. */
  public Box around() {
    return box.grown(MARGIN_PX * maps.binning());
  }

  /** Its own binned pixels. */
  public Bitmap bitmap() {
    int binning = maps.binning();
    Box around = around();
    Bitmap own = new Bitmap(around.width() / binning, around.height() / binning);
    int left = (around.x() - maps.window().x()) / binning;
    int top = (around.y() - maps.window().y()) / binning;
    int stride = maps.image().width();
    for (int pixel : pixels) {
      own.bits()[(pixel / stride - top) * own.width() + pixel % stride - left] = 1;
    }
    return own;
  }

  /** Where the pixels of {@link #bitmap} lie in the frame. */
  public PixelGrid grid() {
    return PixelGrid.binned(around(), maps.binning());
  }

  /** The share of its pixels that are a worm's in a mask. */
  public double shareOn(WormMask mask) {
    return box.overlap(mask.bounds()) == 0
        ? 0
        : Arrays.stream(pixels)
                .filter(
                    pixel ->
                        mask.at(
                                (int) Math.round(maps.frameX(pixel)),
                                (int) Math.round(maps.frameY(pixel)))
                            == WormMask.Kind.WORM)
                .count()
            / (double) pixels.length;
  }

  /** The distance from a place in the frame to its nearest pixel. */
  public double distanceTo(double x, double y) {
    return Arrays.stream(pixels)
        .mapToDouble(pixel -> Math.hypot(maps.frameX(pixel) - x, maps.frameY(pixel) - y))
        .min()
        .orElseThrow();
  }

  /**
   * The share of its contrast that another frame of its size has at the same place.
   *
   * @param shift how far the plate has moved from this frame to the other
   */
  public double presenceIn(Frame other, Shift shift) {
    IntToDoubleFunction level =
        pixel ->
            other.level(
                (int)
                    Math.max(0, Math.min(other.width() - 1, maps.frameX(pixel) + shift.x() + 0.5)),
                (int)
                    Math.max(
                        0, Math.min(other.height() - 1, maps.frameY(pixel) + shift.y() + 0.5)));
    if (surroundings.length == 0) {
      return 1;
    }
    IntToDoubleFunction ownLevel = pixel -> maps.image().values()[pixel];
    double own = relativeContrast(ownLevel);
    return own == 0 ? 1 : relativeContrast(level) / own;
  }

  /** The contrast is taken as a share of the light, so that flicker does not count. */
  private double relativeContrast(IntToDoubleFunction level) {
    double plate = Quantiles.median(Arrays.stream(surroundings).mapToDouble(level).toArray());
    double body = Arrays.stream(pixels).mapToDouble(level).average().orElseThrow();
    return (body - plate) / (plate + DARK_LEVELS);
  }
}
