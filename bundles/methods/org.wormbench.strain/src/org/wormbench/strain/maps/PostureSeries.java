package org.wormbench.strain.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.signal.Sorted;

/**
 * One worm's known postures.
 *
 * @param seconds ascending
 * @param values a vector for each time
 * @param interval the usual seconds from one frame to the next
 */
public record PostureSeries(String worm, double[] seconds, List<float[]> values, double interval) {
  private static final double LEAST_FILLED_SECONDS = 0.3;
  private static final double MOST_SAG = 10;

  /** Only the frames that a slower camera would have come nearest to. Each keeps its own time. */
  public PostureSeries thinned(double framesPerSecond) {
    double step = 1 / framesPerSecond;
    if (step <= interval) {
      return this;
    }
    int[] kept =
        IntStream.range(0, seconds.length)
            .filter(i -> Sorted.nearest(seconds, step * Math.rint(seconds[i] / step)) == i)
            .toArray();
    return keeping(kept, step);
  }

  /**
   * The same without the stretches in which every value runs along a straight line, to within its
   * rounding. No worm moves so: another program drew them across a gap.
   */
  public PostureSeries withoutFilledGaps() {
    double tolerance = 2.5 * rounding();
    BitSet straight = new BitSet();
    for (int i = 1; i + 1 < seconds.length; i++) {
      float[] before = values.get(i - 1);
      float[] now = values.get(i);
      float[] after = values.get(i + 1);
      boolean level = true;
      for (int k = 0; level && k < now.length; k++) {
        level = Math.abs(before[k] - 2 * now[k] + after[k]) < tolerance;
      }
      straight.set(i, level);
    }
    for (int from = straight.nextSetBit(0); from >= 0; ) {
      int to = straight.nextClearBit(from);
      straight.set(
          from,
          to,
          seconds[to] - seconds[from - 1] >= LEAST_FILLED_SECONDS
              && sag(from - 1, to) < MOST_SAG * tolerance);
      from = straight.nextSetBit(to);
    }
    return keeping(
        IntStream.range(0, seconds.length).filter(i -> !straight.get(i)).toArray(), interval);
  }

  /**
   * How far the middle between two samples lies from their chord. A slow worm without noise is
   * nearly straight at each step, but not over many.
   */
  private double sag(int first, int last) {
    int middle = (first + last) / 2;
    double share = (middle - first) / (double) (last - first);
    return IntStream.range(0, values.get(0).length)
        .mapToDouble(
            k ->
                Math.abs(
                    (1 - share) * values.get(first)[k]
                        + share * values.get(last)[k]
                        - values.get(middle)[k]))
        .max()
        .orElseThrow();
  }

  /** The last decimal place of its values, from 0.001 down. */
  private double rounding() {
    List<float[]> some = Sorted.spread(values, 50);
    return DoubleStream.of(1e-3, 1e-4)
        .filter(
            unit ->
                some.stream()
                    .allMatch(own -> Math.abs(Math.IEEEremainder(own[0], unit)) < unit / 20))
        .findFirst()
        .orElse(1e-5);
  }

  private PostureSeries keeping(int[] kept, double step) {
    return new PostureSeries(
        worm,
        IntStream.of(kept).mapToDouble(i -> seconds[i]).toArray(),
        IntStream.of(kept).mapToObj(values::get).toList(),
        step);
  }

  /** Some values as a series keeps them. */
  public static float[] narrowed(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }

  /** Its parts between gaps of more than some seconds. */
  List<PostureSeries> split(double gapSeconds) {
    List<PostureSeries> parts = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= seconds.length; i++) {
      if (i == seconds.length || seconds[i] - seconds[i - 1] - interval > gapSeconds) {
        parts.add(
            new PostureSeries(
                worm, Arrays.copyOfRange(seconds, first, i), values.subList(first, i), interval));
        first = i;
      }
    }
    return parts;
  }
}
