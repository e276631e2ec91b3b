package org.wormbench.segmentation;

import java.util.Arrays;
import java.util.List;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.signal.Sorted;

/**
 * A frame whose blanked (zero) background has been painted in the plate's own grey, so that the
 * edge of the mask no longer stands out more than the worm.
 */
public record InpaintedFrame(Frame frame, Bitmap blank) {
  /** Lossy compression leaves a blank up to this level. */
  private static final int BLANK_LEVEL = 1;

  /** Lossy compression also rings this far from the edge of a blank. */
  private static final int RINGING_PX = 8;

  private static final int LEAST_PLATE_LEVEL = 8;

  /** A blank that lies farther from the worms than this many widths does not disturb them. */
  private static final double NEAR_WIDTHS = 3;

  /**
   * Whether most of some frames are blank but for islands of bright plate with something dark in
   * them.
   */
  public static boolean areIslands(List<Frame> frames) {
    List<Frame> some = Sorted.spread(frames, 3);
    return 2 * some.stream().filter(InpaintedFrame::hasIslands).count() > some.size();
  }

  private static boolean hasIslands(Frame frame) {
    Plane image = Plane.binned(frame, Plane.whole(frame), 1);
    float[] levels = image.values();
    if (Quantiles.of(Quantiles.sample(levels), 0.05) > BLANK_LEVEL) {
      return false;
    }
    Bitmap blank = Cv.open(image.above(BLANK_LEVEL).inverted(), 3);
    // Ringing spreads an island's edge, so the edge is taken at half of the plate's level.
    double plate = quantileBeside(blank, RINGING_PX, levels, 0.9);
    Bitmap lit = image.above(plate / 2);
    Bitmap holes = Cv.holes(lit);
    int[] dark =
        Arrays.stream(Cv.open(holes, 3).pixels()).filter(i -> blank.bits()[i] == 0).toArray();
    int[] inland = Cv.dilate(lit.inverted(), 3).inverted().pixels();
    long dim = Arrays.stream(inland).filter(i -> levels[i] < 0.8 * plate).count();
    long even = Arrays.stream(inland).filter(i -> Math.abs(levels[i] / plate - 1) < 0.15).count();
    return plate > LEAST_PLATE_LEVEL
        && even > 0.55 * inland.length
        && dark.length + dim > 0.03 * lit.count();
  }

  /** Whether most worms lie on a lit plate that gives way to a blank close by. */
  static boolean isMasked(List<SampleSurvey.Examined> samples, WormType type) {
    long worms = 0;
    long beside = 0;
    for (SampleSurvey.Examined sample : samples) {
      for (NetworkObject worm : Sorted.spread(sample.worms(), 10)) {
        Frame frame = sample.frame();
        Box window =
            worm.box()
                .grown((int) (NEAR_WIDTHS * type.widthPx()))
                .clipped(frame.width(), frame.height());
        double[] levels = Quantiles.sample(Plane.binned(frame, window, 1).values());
        WormMaps maps = worm.maps();
        double plate =
            Quantiles.of(
                Arrays.stream(worm.surroundings())
                    .mapToDouble(
                        i ->
                            frame.level(
                                (int) Math.min(frame.width() - 1, maps.frameX(i)),
                                (int) Math.min(frame.height() - 1, maps.frameY(i))))
                    .toArray(),
                0.75);
        worms++;
        beside +=
            Quantiles.of(levels, 0.1) <= BLANK_LEVEL
                    && plate > Math.max(LEAST_PLATE_LEVEL, 0.25 * type.contrast())
                ? 1
                : 0;
      }
    }
    return 2 * beside > worms;
  }

  /** Paints a frame. One without a blank stays as it is. */
  public static InpaintedFrame of(Frame frame) {
    Plane image = Plane.binned(frame, Plane.whole(frame), 1);
    float[] levels = image.values();
    Bitmap blank = Cv.open(image.above(BLANK_LEVEL).inverted(), 3);
    // The plate's level is read where it is brightest but for a few: ringing lowers the rest.
    double plate = quantileBeside(blank, 3, levels, 0.9);
    byte[] near = Cv.dilate(blank, 2 * RINGING_PX + 1).bits();
    Bitmap dim = image.above(plate / 4).inverted();
    Bitmap reached = new Bitmap(frame.width(), frame.height());
    for (int[] part : Cv.components(dim, 4).pixels()) {
      if (Arrays.stream(part)
          .anyMatch(i -> image.values()[i] <= BLANK_LEVEL && blank.bits()[i] != 0)) {
        for (int i : part) {
          reached.bits()[i] = near[i];
        }
      }
    }
    Bitmap grown = Cv.dilate(reached, 3);
    short paint = (short) Math.round(quantileBeside(grown, 1, levels, 0.5));
    short[] painted = new short[levels.length];
    for (int i = 0; i < painted.length; i++) {
      painted[i] = grown.bits()[i] != 0 ? paint : (short) (int) levels[i];
    }
    return new InpaintedFrame(Frame.of(frame.width(), frame.height(), painted), grown);
  }

  /** A quantile of the levels within a distance outside a set; 0 if there are none. */
  private static double quantileBeside(Bitmap set, int distance, float[] levels, double share) {
    Bitmap around = Cv.dilate(set, 2 * distance + 1);
    double[] rim = new double[around.count() - set.count()];
    for (int i = 0, count = 0; i < levels.length; i++) {
      if (around.bits()[i] != set.bits()[i]) {
        rim[count++] = levels[i];
      }
    }
    return rim.length == 0 ? 0 : Quantiles.of(rim, share);
  }
}
