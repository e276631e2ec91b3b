package org.wormbench.features;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Splines;

/** The series that say what a worm is doing in each row. */
public enum EventSeries {
  /** 1 forward, -1 backward and 0 paused. */
  MOTION_MODE(Map.of("forward", 1, "backward", -1, "paused", 0), Set.of(Need.RATE, Need.PLACE)),
  /** 1 in a turn, which Tierpsy names {@code inter}, and else 0. */
  TURN(Map.of("inter", 1, "intra", 0), Set.of(Need.RATE));

  /** Speeds in body lengths a second: a worm moves above the first, and pauses below the second. */
  private static final double MOVING = 0.05;

  private static final double PAUSED = 0.025;

  /** A turn starts where the body is this folded and turns this many radians a second. */
  private static final double FOLDED = 0.15;

  private static final double TURNING = 0.75;

  /** It lasts while one of them is above these. */
  private static final double STILL_FOLDED = 0.075;

  private static final double STILL_TURNING = 0.35;

  private final Map<String, Integer> codes;
  private final Set<Need> needs;

  EventSeries(Map<String, Integer> codes, Set<Need> needs) {
    this.codes = codes;
    this.needs = needs;
  }

  /** Its name. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its values by their names, in the order of those. */
  public SortedMap<String, Integer> codes() {
    return new TreeMap<>(codes);
  }

  /** What it needs to tell one of its values. */
  public Set<Need> needs(int code) {
    return this == MOTION_MODE && code != 0
        ? EnumSet.of(Need.HEAD, needs.toArray(Need[]::new))
        : needs;
  }

  /** Its value in each row of a track; NaN where it is not known. */
  public float[] of(FeatureTrack track) {
    return this == TURN ? turns(track) : modes(track);
  }

  private static float[] modes(FeatureTrack track) {
    double[] speed = TimeSeries.SPEED.unsigned().apply(track);
    double length = Quantiles.median(track.read("length"));
    int window = (int) Math.rint(track.framesPerSecond() / 2) | 1;
    int[] nearest = nearestKnown(speed);
    double[] mean = centredMeans(speed, nearest, window);
    float[] modes = new float[speed.length];
    for (int row = 0; row < modes.length; row++) {
      modes[row] = Math.abs(mean[row]) > MOVING * length ? (float) Math.signum(mean[row]) : 0;
    }
    int from = 0;
    for (Bout pause : Bout.where(modes.length, row -> Math.abs(mean[row]) < PAUSED * length)) {
      if (pause.frames() > track.framesPerSecond() / 3) {
        spread(modes, from, pause.start());
        from = pause.end();
      }
    }
    spread(modes, from, modes.length - 1);
    for (int row = 0; row < modes.length; row++) {
      modes[row] =
          nearest[row] < 0 || Math.abs(nearest[row] - row) > window ? Float.NaN : modes[row];
    }
    return modes;
  }

  /** For each row the nearest that has a value, the earlier on a tie; -1 if none has. */
  private static int[] nearestKnown(double[] values) {
    int[] nearest = new int[values.length];
    Arrays.setAll(
        nearest, row -> !Double.isNaN(values[row]) ? row : row == 0 ? -1 : nearest[row - 1]);
    for (int row = values.length - 2; row >= 0; row--) {
      if (nearest[row] < 0
          || nearest[row + 1] > row && nearest[row + 1] - row < row - nearest[row]) {
        nearest[row] = nearest[row + 1];
      }
    }
    return nearest;
  }

  /**
   * Inner gaps take the nearest value. A window that reaches past the first value or the last gives
   * NaN.
   */
  private static double[] centredMeans(double[] values, int[] nearest, int window) {
    double[] means = new double[values.length];
    Arrays.fill(means, Double.NaN);
    for (int row = nearest[0] + window / 2;
        row + window / 2 <= nearest[values.length - 1] && nearest[0] >= 0;
        row++) {
      double sum = 0;
      for (int k = row - window / 2; k <= row + window / 2; k++) {
        sum += values[nearest[k]];
      }
      means[row] = sum / window;
    }
    return means;
  }

  /**
   * Between two pauses, a slow row goes on in the direction before it, or else in that after it.
   */
  private static void spread(float[] modes, int from, int to) {
    for (int row = from + 1; row <= to; row++) {
      modes[row] = modes[row] == 0 ? modes[row - 1] : modes[row];
    }
    for (int row = to - 1; row >= from; row--) {
      modes[row] = modes[row] == 0 ? modes[row + 1] : modes[row];
    }
  }

  private static float[] turns(FeatureTrack track) {
    int window = (int) (track.framesPerSecond() / 2) | 1;
    double[] ratios =
        MathArrays.ebeDivide(track.read("head_tail_distance"), track.read("major_axis"));
    Optional<double[]> folded =
        trailing(Arrays.stream(ratios).map(ratio -> 1 - ratio).toArray(), window, Math::min);
    Optional<double[]> turning =
        trailing(
            Arrays.stream(TimeSeries.ANGULAR_VELOCITY.unsigned().apply(track))
                .map(Math::abs)
                .toArray(),
            window,
            Math::max);
    float[] turns = new float[track.rows()];
    if (folded.isEmpty() || turning.isEmpty()) {
      Arrays.fill(turns, Float.NaN);
      return turns;
    }
    double[] fold = folded.get();
    double[] turn = turning.get();
    Stream.concat(
            Bout.where(turns.length, row -> fold[row] > STILL_FOLDED).stream(),
            Bout.where(turns.length, row -> turn[row] > STILL_TURNING).stream())
        .filter(
            bout ->
                IntStream.rangeClosed(bout.start(), bout.end())
                    .anyMatch(row -> fold[row] > FOLDED && turn[row] > TURNING))
        .forEach(bout -> Arrays.fill(turns, bout.start(), bout.end() + 1, 1));
    return turns;
  }

  /**
   * The extreme of each row and those before it, with inner gaps bridged by a cubic spline; nothing
   * if that lacks points.
   */
  private static Optional<double[]> trailing(
      double[] values, int window, DoubleBinaryOperator extreme) {
    double[] extremes = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      extremes[row] = row < window - 1 ? Double.NaN : values[row];
      for (int k = Math.max(0, row - window + 1); k < row; k++) {
        extremes[row] = extreme.applyAsDouble(extremes[row], values[k]);
      }
    }
    int[] known =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(extremes[row])).toArray();
    if (known.length < 4) {
      return Optional.empty();
    }
    double[] bridged =
        Splines.interpolating(
            known, Arrays.stream(known).mapToDouble(row -> extremes[row]).toArray());
    System.arraycopy(bridged, 0, extremes, known[0], bridged.length);
    return Optional.of(extremes);
  }
}
