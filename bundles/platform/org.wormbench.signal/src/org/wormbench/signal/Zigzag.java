package org.wormbench.signal;

import java.util.stream.IntStream;

/** Finds where a series turns, with hysteresis. */
public final class Zigzag {
  private Zigzag() {}

  /** The indices of the extremes that the series both reaches and leaves by at least some swing. */
  public static int[] turningPoints(double[] values, double swing) {
    IntStream.Builder turns = IntStream.builder();
    int lowest = 0;
    int highest = 0;
    int way = 0;
    for (int i = 1; i < values.length; i++) {
      lowest = values[i] < values[lowest] ? i : lowest;
      highest = values[i] > values[highest] ? i : highest;
      if (way <= 0 && values[i] - values[lowest] >= swing) {
        if (way < 0) {
          turns.add(lowest);
        }
        way = 1;
        highest = i;
      } else if (way >= 0 && values[highest] - values[i] >= swing) {
        if (way > 0) {
          turns.add(highest);
        }
        way = -1;
        lowest = i;
      }
    }
    return turns.build().toArray();
  }
}
