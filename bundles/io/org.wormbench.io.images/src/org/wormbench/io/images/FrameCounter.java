package org.wormbench.io.images;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.runtime.text.Words;

/**
 * The order and the gaps of some images, from the counter in their names.
 *
 * @param slots each image's time in frame intervals; a number that is missing is a gap
 */
record FrameCounter(List<NaturalOrder> images, double[] slots, List<String> warnings) {
  /**
   * The longest gap beside a counter's wrapping, or in a clock time, which leaps by 41 from 59 s to
   * 1:00.
   */
  private static final int MAX_SMALL_GAP = 40;

  /** Numbers are a counter if this share of their steps are the same. */
  private static final double EVEN_SHARE = 0.75;

  /** Takes images in their natural order. */
  static FrameCounter of(List<NaturalOrder> sorted) {
    boolean alike = sorted.stream().map(image -> image.numbers().size()).distinct().count() == 1;
    List<Integer> varying = alike ? SequenceAxes.varying(sorted) : List.of();
    if (varying.isEmpty()) {
      return counted(sorted, List.of());
    }
    int field = varying.get(varying.size() - 1);
    List<NaturalOrder> images = new ArrayList<>(sorted);
    double[] steps =
        IntStream.range(1, images.size())
            .mapToDouble(
                i ->
                    images
                        .get(i)
                        .numbers()
                        .get(field)
                        .subtract(images.get(i - 1).numbers().get(field))
                        .doubleValue())
            .toArray();
    List<String> warnings = new ArrayList<>();
    if (varying.size() == 1) {
      unwrap(images, steps, field, warnings);
    }
    double usual = DoubleStream.of(steps).sorted().toArray()[(steps.length - 1) / 2];
    if (usual <= 0
        || DoubleStream.of(steps).filter(step -> step == usual).count()
            < EVEN_SHARE * steps.length) {
      return counted(images, warnings);
    }
    // A counter that starts again, or a clock time that leaps at the minute, tells of no gap.
    boolean clock = varying.size() > 1 || isClock(images, field);
    double[] slots = new double[images.size()];
    for (int i = 0; i < steps.length; i++) {
      slots[i + 1] =
          slots[i] + (steps[i] <= 0 || clock && steps[i] > MAX_SMALL_GAP ? 1 : steps[i] / usual);
    }
    int[] gaps =
        IntStream.range(0, steps.length).filter(i -> slots[i + 1] - slots[i] >= 2).toArray();
    if (gaps.length > 0) {
      warnings.add(
          Words.format(
              "The numbering skips %s in %s, first after %s. They count as dropped frames.",
              Words.count(Math.round(slots[steps.length] - steps.length), "image"),
              Words.count(gaps.length, "place"),
              images.get(gaps[0]).name()));
    }
    return new FrameCounter(images, slots, warnings);
  }

  private static FrameCounter counted(List<NaturalOrder> images, List<String> warnings) {
    return new FrameCounter(
        images, IntStream.range(0, images.size()).asDoubleStream().toArray(), warnings);
  }

  private static boolean isClock(List<NaturalOrder> images, int field) {
    return images.stream()
            .allMatch(
                image ->
                    image.digits(field) >= 4
                        && image.numbers().get(field).mod(BigInteger.valueOf(100)).intValue() < 60)
        && images.get(0).numbers().get(field).intValue() != 0
        && images.get(0).numbers().get(field).intValue() != 1;
  }

  /**
   * A counter has wrapped if it reaches both ends of its range, with one large gap between. The
   * images after that gap came first.
   */
  private static void unwrap(
      List<NaturalOrder> images, double[] steps, int field, List<String> warnings) {
    NaturalOrder last = images.get(images.size() - 1);
    double low = images.get(0).numbers().get(field).doubleValue();
    double high = last.numbers().get(field).doubleValue();
    double range =
        high > 65_535 - MAX_SMALL_GAP && high <= 65_535 ? 65_536 : Math.pow(10, last.digits(field));
    int gap =
        IntStream.range(0, steps.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> steps[i]))
            .orElseThrow();
    // Cameras go on from 1, and other counters from 0.
    double across = range - high + Math.max(0, low - 1);
    if (across <= MAX_SMALL_GAP && steps[gap] > Math.max(MAX_SMALL_GAP, 10 * across)) {
      double[] old = steps.clone();

      int later = steps.length - gap - 1;
      Arrays.setAll(
          steps, i -> i < later ? old[gap + 1 + i] : i == later ? across : old[i - later - 1]);
      Collections.rotate(images, -(gap + 1));
      warnings.add(
          "The counter wraps after "
              + last.name()
              + ", so the recording is taken to start at "
              + images.get(0).name()
              + ".");
    }
  }
}
