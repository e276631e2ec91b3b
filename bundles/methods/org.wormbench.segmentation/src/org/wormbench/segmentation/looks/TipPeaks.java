package org.wormbench.segmentation.looks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wormbench.imaging.Plane;

/** The peaks of the network's tip map that belong to an object, found by hill climbing. */
record TipPeaks(Plane tip, int[] pixels) {
  /** A peak counts from the first height, and as a whole end from the second. */
  private static final double FAINT = 0.12;

  private static final double SURE = 0.5;

  /** About how many ends there are. */
  double count() {
    return all()
        .mapToDouble(peak -> Math.min(1, (tip.values()[peak] - FAINT) / (SURE - FAINT)))
        .sum();
  }

  /** The pixels of those that are whole ends. */
  IntStream sure() {
    return all().filter(peak -> tip.values()[peak] > SURE);
  }

  private IntStream all() {
    return Arrays.stream(pixels)
        .filter(pixel -> tip.values()[pixel] > FAINT)
        .map(pixel -> highestNear(highestNear(pixel)))
        .distinct()
        .filter(peak -> highestNear(peak) == peak);
  }

  private int highestNear(int pixel) {
    int best = pixel;
    for (int y = pixel / tip.width() - 2; y <= pixel / tip.width() + 2; y++) {
      for (int x = pixel % tip.width() - 2; x <= pixel % tip.width() + 2; x++) {
        if (tip.contains(x, y) && tip.at(x, y) > tip.values()[best]) {
          best = y * tip.width() + x;
        }
      }
    }
    return best;
  }
}
