package org.wormbench.strain.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.wormbench.imaging.Quantiles;

/**
 * Hand-defined measures of posture and motion, in the spirit of Yemini et al. 2013. None changes in
 * a mirror, so the belly's side need not be known. One that a recording does not show is NaN.
 */
public final class MotionFeatures {
  /** The body is cut into this many equal parts, and a bend lies between two. */
  private static final int PARTS = 8;

  /** Every so many columns are measured. */
  private static final int STRIDE = 2;

  private static final double SAMPLE_SECONDS = STRIDE * PostureMap.STEP_SECONDS;

  /** A slower wave, in body lengths a second, is a pause. */
  private static final double MOVING = 0.03;

  private static final double LEAST_BOUT_SECONDS = 0.5;

  private static final List<String> PLACES =
      List.of("head", "neck", "", "midbody", "", "hips", "tail");

  private static final Map<String, String> MEANINGS =
      Map.ofEntries(
          Map.entry("bend", "The angle between two eighths of the body, in radians"),
          Map.entry("bending_rate", "How fast that bend changes, in radians a second"),
          Map.entry("bias", "The size of the mean bend there, in radians"),
          Map.entry("memory", "The correlation of that bend with itself some seconds later"),
          Map.entry("amplitude", "The spread of the tangent angles, in radians"),
          Map.entry("reach", "The distance from tip to tip, in body lengths"),
          Map.entry(
              "share_coiled", "The share of the time with the tips under 0.4 body lengths apart"),
          Map.entry(
              "shape", "The upper quartile of the amplitude of a cosine of so many half waves"),
          Map.entry("share_(forward|backward|paused)", "The share of the time, by the body wave"),
          Map.entry("bouts_a_minute", "How often such a spell of half a second or more begins"),
          Map.entry("bout_s", "How long such spells last"),
          Map.entry("speed", "The speed of the body wave, in body lengths a second"),
          Map.entry("wave_number", "The radians of the wave in a body length"),
          Map.entry("wave_purity", "The share of bending that is a travelling wave"));

  private static final List<Feature> ALL = all();

  /** Their names, which are those of a table's columns. */
  public static final List<String> NAMES = ALL.stream().map(Feature::name).toList();

  private final PostureMap parts;
  private final int[] columns;
  private final WaveTravel wave;

  private record Feature(String name, ToDoubleFunction<MotionFeatures> value) {}

  private MotionFeatures(PostureMap angles) {
    double[][] means = new double[PARTS][PostureModes.ANGLES];
    for (int i = 0; i < PostureModes.ANGLES; i++) {
      means[i * PARTS / PostureModes.ANGLES][i] = (double) PARTS / PostureModes.ANGLES;
    }
    parts = angles.times(means);
    columns =
        angles.known().stream()
            .filter(
                column ->
                    column % STRIDE == 0
                        && column >= WaveTravel.REACH
                        && angles.known().get(column - WaveTravel.REACH)
                        && angles.known().get(column + WaveTravel.REACH))
            .toArray();
    wave = WaveTravel.of(angles.rows(), columns);
  }

  /** A value for each of {@link #NAMES}. */
  public static double[] of(PostureMap angles) {
    MotionFeatures measured = new MotionFeatures(angles);
    return ALL.stream().mapToDouble(feature -> feature.value().applyAsDouble(measured)).toArray();
  }

  /** What the feature of some name measures. */
  public static String meaning(String name) {
    return MEANINGS.entrySet().stream()
            .filter(entry -> name.matches(".*" + entry.getKey() + "(_p?\\d+(_s)?)?"))
            .findFirst()
            .orElseThrow()
            .getValue()
        + (name.matches(".*_p\\d+") ? ", at a percentile" : "")
        + (name.startsWith("log_")
            ? ", as a natural logarithm."
            : name.startsWith("root_") ? ", as a square root." : ".");
  }

  private static List<Feature> all() {
    List<Feature> all = new ArrayList<>();

    IntStream.range(0, PLACES.size())
        .filter(joint -> !PLACES.get(joint).isEmpty())
        .forEach(joint -> addBend(PLACES.get(joint), joint, all));
    for (int percent : List.of(10, 50, 90, 99)) {
      all.add(
          new Feature("log_amplitude_p" + percent, own -> log(own.each(own::amplitude), percent)));
    }
    for (int percent : List.of(5, 50)) {
      all.add(new Feature("log_reach_p" + percent, own -> log(own.each(own::reach), percent)));
    }
    all.add(
        new Feature(
            "root_share_coiled", own -> rootShare(own.each(own::reach), reach -> reach < 0.4)));
    IntStream.rangeClosed(1, 6)
        .forEach(
            order ->
                all.add(
                    new Feature(
                        "log_shape_" + order,
                        own -> log(own.each(column -> own.cosine(order, column)), 75))));
    addMotion("forward", speed -> speed > MOVING, all);
    addMotion("backward", speed -> speed < -MOVING, all);
    addMotion("paused", speed -> Math.abs(speed) <= MOVING, all);
    for (int percent : List.of(10, 50, 90)) {
      all.add(new Feature("log_wave_speed_p" + percent, own -> log(own.wave.speeds(), percent)));
      all.add(new Feature("log_wave_number_p" + percent, own -> log(own.wave.numbers(), percent)));
    }
    all.add(new Feature("wave_purity", own -> StatUtils.mean(own.wave.purities())));
    return all;
  }

  private static void addBend(String place, int joint, List<Feature> all) {
    for (int percent : List.of(50, 95)) {
      all.add(
          new Feature(
              "log_" + place + "_bend_p" + percent,
              own -> log(own.each(column -> own.bend(joint, column)), percent)));
      all.add(
          new Feature(
              "log_" + place + "_bending_rate_p" + percent,
              own -> log(own.each(column -> own.rate(joint, column)), percent)));
    }
    all.add(
        new Feature(
            place + "_bias",
            own -> Math.abs(StatUtils.mean(own.each(column -> own.bend(joint, column))))));
    for (int seconds : List.of(1, 3)) {
      all.add(new Feature(place + "_memory_" + seconds + "_s", own -> own.memory(joint, seconds)));
    }
  }

  private static void addMotion(String state, DoublePredicate holds, List<Feature> all) {
    all.add(new Feature("root_share_" + state, own -> rootShare(own.wave.speeds(), holds)));
    ToDoubleFunction<MotionFeatures> logRate =
        own -> Math.log(0.2 + own.bouts(holds).length * 60 / (own.columns.length * SAMPLE_SECONDS));
    all.add(new Feature("log_" + state + "_bouts_a_minute", logRate));
    all.add(new Feature("log_" + state + "_bout_s_p75", own -> log(own.bouts(holds), 75)));
    for (int percent : holds.test(0) ? List.<Integer>of() : List.of(50, 90)) {
      all.add(
          new Feature(
              "log_" + state + "_speed_p" + percent,
              own -> log(DoubleStream.of(own.wave.speeds()).filter(holds).toArray(), percent)));
    }
    // The share of each state differs much between worms of one strain, and their shapes in it
    // less.
    String when = "log_" + state + "_";
    all.add(
        new Feature(
            when + "amplitude_p50", own -> log(own.during(holds, own.each(own::amplitude)), 50)));
    all.add(
        new Feature(
            when + "wave_number_p50", own -> log(own.during(holds, own.wave.numbers()), 50)));
    for (int joint : List.of(0, 3, 6)) {
      all.add(
          new Feature(
              when + PLACES.get(joint) + "_bend_p75",
              own -> log(own.during(holds, own.each(column -> own.bend(joint, column))), 75)));
    }
    all.add(
        new Feature(
            when + "head_bending_rate_p75",
            own -> log(own.during(holds, own.each(column -> own.rate(0, column))), 75)));
  }

  private double[] during(DoublePredicate holds, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> holds.test(wave.speeds()[i]))
        .mapToDouble(i -> values[i])
        .toArray();
  }

  /** The logarithm of a percentile of the magnitudes, with a floor near 0. */
  private static double log(double[] values, int percent) {
    return Math.log(
        0.005 + Quantiles.of(DoubleStream.of(values).map(Math::abs).toArray(), percent / 100.0));
  }

  private static double rootShare(double[] values, DoublePredicate holds) {
    return Math.sqrt(DoubleStream.of(values).filter(holds).count() / (double) values.length);
  }

  private double[] each(IntToDoubleFunction ofColumn) {
    double[] values = new double[columns.length];
    Arrays.setAll(values, i -> ofColumn.applyAsDouble(columns[i]));
    return values;
  }

  private double bend(int joint, int column) {
    return parts.rows()[joint + 1][column] - parts.rows()[joint][column];
  }

  private double rate(int joint, int column) {
    return (bend(joint, column + WaveTravel.REACH) - bend(joint, column - WaveTravel.REACH))
        / (2 * WaveTravel.REACH * PostureMap.STEP_SECONDS);
  }

  /** The autocorrelation of a bend at a lag in seconds. */
  private double memory(int joint, int seconds) {
    int lag = (int) Math.round(seconds / PostureMap.STEP_SECONDS);
    SimpleRegression pairs = new SimpleRegression();
    IntStream.of(columns)
        .filter(column -> parts.known().get(column + lag))
        .forEach(column -> pairs.addData(bend(joint, column), bend(joint, column + lag)));
    return pairs.getR();
  }

  private double amplitude(int column) {
    double squares = 0;
    for (float[] part : parts.rows()) {
      squares += part[column] * part[column];
    }
    return Math.sqrt(squares / PARTS);
  }

  /** From tip to tip, in body lengths. */
  private double reach(int column) {
    double x = 0;
    double y = 0;
    for (float[] part : parts.rows()) {
      x += Math.cos(part[column]);
      y += Math.sin(part[column]);
    }
    return Math.sqrt(x * x + y * y) / PARTS;
  }

  /** The projection on a cosine with so many half waves along the body. */
  private double cosine(int order, int column) {
    double sum = 0;
    for (int part = 0; part < PARTS; part++) {
      sum += parts.rows()[part][column] * Math.cos(Math.PI * order * (part + 0.5) / PARTS);
    }
    return sum / PARTS;
  }

  /** The seconds of each spell in which the wave's speed meets a condition. */
  private double[] bouts(DoublePredicate holds) {
    DoubleStream.Builder spells = DoubleStream.builder();
    int run = 0;
    for (double speed : wave.speeds()) {
      if (holds.test(speed)) {
        run++;
      } else {
        spells.add(run * SAMPLE_SECONDS);
        run = 0;
      }
    }
    return spells
        .add(run * SAMPLE_SECONDS)
        .build()
        .filter(seconds -> seconds >= LEAST_BOUT_SECONDS)
        .toArray();
  }
}
