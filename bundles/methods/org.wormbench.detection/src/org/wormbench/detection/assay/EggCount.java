package org.wormbench.detection.assay;

import java.awt.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;

/**
 * The eggs of one plate, each counted once however often it is seen, hidden by a worm or pushed
 * aside.
 *
 * @param eggs in the pixels of the first image, or of the last one that could not be laid over the
 *     earlier ones
 * @param counts how many had been laid by each image
 * @param unmatched the images that could not be laid over the earlier ones, and were counted by
 *     themselves
 */
public record EggCount(List<Egg> eggs, List<Integer> counts, List<Integer> unmatched) {
  /** An egg is the same one within this share of its length, */
  private static final double SAME = 0.55;

  /** and one that vanishes for good was pushed if another then appears within so many lengths. */
  private static final double PUSHED = 3;

  /**
   * In a long series an egg must be seen so often, and in this share of the images while it is
   * there.
   */
  private static final int SIGHTINGS = 3;

  private static final double STEADY = 0.3;

  /** An egg, and the index of the image in which it first shows. */
  public record Egg(double x, double y, int first) {}

  /**
   * Follows the eggs through a series. The plate may have been shifted between images, but not
   * turned.
   */
  public static EggCount of(List<TimedBoxes> series) {
    double length =
        Quantiles.median(
            series.stream()
                .flatMap(image -> image.eggs().stream())
                .mapToDouble(egg -> Math.max(1, egg.longSide()))
                .toArray());
    boolean sparse = series.size() < 2 * SIGHTINGS;
    List<EggMap> eggMaps = new ArrayList<>(List.of(new EggMap(SAME * length)));
    List<Integer> unmatched = new ArrayList<>();
    for (int image = 0; image < series.size(); image++) {
      List<Bounds> found = series.get(image).eggs();
      EggMap eggMap = eggMaps.get(eggMaps.size() - 1);
      if (!eggMap.register(found)
          && (sparse || eggMap.comparable(found) >= EggMap.LEAST_WITNESSES)) {
        unmatched.add(image);
        eggMaps.add(new EggMap(SAME * length));
      }
      eggMaps.get(eggMaps.size() - 1).add(found, image);
    }
    List<List<Egg>> laid =
        IntStream.range(0, eggMaps.size())
            .mapToObj(
                i ->
                    believed(
                        eggMaps.get(i),
                        i < unmatched.size() ? unmatched.get(i) : series.size(),
                        sparse,
                        length))
            .toList();
    int[] counts = new int[series.size()];
    for (List<Egg> eggs : laid) {
      IntStream.range(0, eggs.size()).forEach(i -> counts[eggs.get(i).first()] = i + 1);
    }
    Arrays.parallelPrefix(counts, Math::max);
    return new EggCount(
        laid.get(laid.size() - 1), IntStream.of(counts).boxed().toList(), unmatched);
  }

  private static List<Egg> believed(EggMap eggMap, int end, boolean sparse, double length) {
    List<EggMap.Seen> steady =
        eggMap.eggs().stream()
            .filter(
                egg ->
                    sparse
                        || egg.times >= Math.min(SIGHTINGS, end - egg.first)
                            && egg.times >= STEADY * (egg.last - egg.first + 1))
            .toList();
    List<EggMap.Seen> gone = new ArrayList<>(steady);
    List<Egg> eggs = new ArrayList<>();
    for (EggMap.Seen egg : steady) {
      gone.stream()
          .filter(
              other ->
                  other.last < egg.first
                      && Math.hypot(other.x - egg.x, other.y - egg.y) < PUSHED * length)
          .findFirst()
          .ifPresentOrElse(gone::remove, () -> eggs.add(new Egg(egg.x, egg.y, egg.first)));
    }
    return eggs;
  }

  /** The number of eggs in the end. */
  public int count() {
    return counts.get(counts.size() - 1);
  }

  /**
   * Eggs on the lawn less those off it, over all: from -1 to 1. NaN if there are none, or the plate
   * was lost sight of.
   */
  public double preference(Lawn lawn) {
    Shape shape = lawn.shape();
    return unmatched.isEmpty()
        ? eggs.stream()
            .mapToInt(egg -> shape.contains(egg.x(), egg.y()) ? 1 : -1)
            .average()
            .orElse(Double.NaN)
        : Double.NaN;
  }

  /**
   * Eggs an hour, from one image to a later one. Before the first, at index -1, there were none at
   * time 0.
   */
  public double rate(List<TimedBoxes> series, int from, int to) {
    double seconds = series.get(to).seconds() - (from < 0 ? 0 : series.get(from).seconds());
    return seconds > 0
        ? (counts.get(to) - (from < 0 ? 0 : counts.get(from))) * 3600 / seconds
        : Double.NaN;
  }
}
