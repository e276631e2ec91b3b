package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;

/**
 * Finds the worm within a box that is known to hold one. Only that box's own contrast counts, so
 * darker things elsewhere, and tracks that are fainter than this worm, do no harm.
 *
 * @param polarity 1 for bright worms, -1 for dark ones
 */
public record BoxOutliner(int polarity) {
  /** A worm is about this share of its box's diagonal wide, coiled or not. */
  private static final double WIDTH_SHARE = 0.1;

  /** Top-hat values above this quantile of a box are the body's core. */
  private static final double CORE = 0.94;

  /** The outline lies at this share of the core's contrast. */
  private static final double OUTLINE = 0.45;

  private static final double WORKING_WIDTH = 6;
  private static final int LEAST_AREA_PX = 4;

  /** A box with a worm, and its frame. */
  public record Sample(Frame frame, Bounds box) {}

  /** Learns the polarity: a worm differs from its box's median level more than the plate does. */
  public static BoxOutliner learn(List<Sample> samples) {
    double skew = samples.stream().mapToDouble(BoxOutliner::polarityOf).sum();
    return new BoxOutliner(skew > 0 ? 1 : -1);
  }

  private static double polarityOf(Sample sample) {
    TopHatImage around = new BoxOutliner(1).topHat(sample.frame(), sample.box());
    double[] levels =
        Quantiles.sample(
            Cv.blur(
                    Plane.binned(sample.frame(), around.window(), around.factor()),
                    TopHatImage.blurFor(widthPx(sample.box()) / around.factor()))
                .values());
    return Math.signum(
        Quantiles.of(levels, 0.98) + Quantiles.of(levels, 0.02) - 2 * Quantiles.median(levels));
  }

  private static double widthPx(Bounds box) {
    return Math.max(2, WIDTH_SHARE * Math.hypot(box.width(), box.height()));
  }

  private TopHatImage topHat(Frame frame, Bounds box) {
    double width = widthPx(box);
    // The plate's window is wide enough for a coil, whose box is small.
    return TopHatImage.of(
        frame,
        box.grown(2 * width).pixels().clipped(frame.width(), frame.height()),
        Math.max(1, (int) (width / WORKING_WIDTH)),
        polarity,
        1.5 * width);
  }

  /**
   * The worm in a box, among some eggs that may be far darker; empty if nothing stands out there.
   */
  public Optional<WormMask> mask(Frame frame, Bounds box, List<Bounds> eggs) {
    TopHatImage topHat = topHat(frame, box);
    Plane height = topHat.height();
    Box window = topHat.window();
    int factor = topHat.factor();
    BiFunction<Bounds, Double, IntPredicate> covers =
        (bounds, margin) -> {
          Bounds binned =
              bounds
                  .grown(margin)
                  .transformed(1, -window.x(), -window.y())
                  .transformed(1.0 / factor, 0, 0);
          return i ->
              binned.contains(i % height.width() + 0.5, Math.floorDiv(i, height.width()) + 0.5);
        };
    IntPredicate outsideEggs =
        eggs.stream()
            .filter(egg -> egg.iou(Bounds.of(window)) > 0)
            .map(egg -> covers.apply(egg, 1.0))
            .reduce(i -> false, IntPredicate::or)
            .negate();
    IntPredicate isInside = covers.apply(box, widthPx(box) / 2).and(outsideEggs);
    double[] heights =
        IntStream.range(0, height.values().length)
            .filter(isInside)
            .mapToDouble(i -> height.values()[i])
            .toArray();
    double threshold = OUTLINE * Quantiles.of(heights, CORE);
    Plane own = new Plane(height.width(), height.height());
    IntStream.range(0, own.values().length)
        .filter(isInside)
        .forEach(i -> own.values()[i] = height.values()[i]);
    return GapBridging.bridge(Blob.find(own, threshold, LEAST_AREA_PX), own).stream()
        .filter(blob -> threshold > 0)
        .findFirst()
        .map(
            blob -> {
              Plane body = new Plane(height.width(), height.height());
              IntStream.of(blob.pixels()).forEach(i -> body.values()[i] = 1);
              PixelGrid grid = PixelGrid.binned(window, factor);
              return new WormMask(
                  window,
                  (x, y) -> {
                    double column = grid.column(x);
                    double row = grid.row(y);
                    double share = body.sample(column, row);
                    return share >= 0.5
                        ? WormMask.Kind.WORM
                        : share == 0 && height.sample(column, row) > threshold
                            ? WormMask.Kind.OTHER
                            : WormMask.Kind.BACKGROUND;
                  });
            });
  }

  /** The number of pixels that are a worm's in both of two masks. */
  public static long shared(WormMask one, WormMask other) {
    Box box = one.bounds();
    return box.overlap(other.bounds()) == 0
        ? 0
        : IntStream.range(0, box.width() * box.height())
            .filter(
                i ->
                    Stream.of(one, other)
                        .allMatch(
                            mask ->
                                mask.at(box.x() + i % box.width(), box.y() + i / box.width())
                                    == WormMask.Kind.WORM))
            .count();
  }

  /**
   * The same masks, with those that share a pixel made one. Each takes the place of its first part.
   */
  public static List<WormMask> joined(List<WormMask> masks, Frame frame) {
    List<WormMask> joined = new ArrayList<>(masks);
    for (int i = 0; i < joined.size(); i++) {
      int other = i + 1;
      while (other < joined.size()) {
        if (shared(joined.get(i), joined.get(other)) > 0) {
          joined.set(i, union(joined.get(i), joined.remove(other), frame));
          other = i;
        }
        other++;
      }
    }
    return joined;
  }

  private static WormMask union(WormMask one, WormMask other, Frame frame) {
    Bounds both = Bounds.of(one.bounds()).with(Bounds.of(other.bounds()));
    return new WormMask(
        both.grown(2 * widthPx(both)).pixels().clipped(frame.width(), frame.height()),
        (x, y) ->
            one.at(x, y) == WormMask.Kind.BACKGROUND || other.at(x, y) == WormMask.Kind.WORM
                ? other.at(x, y)
                : one.at(x, y));
  }
}
