package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.strain.check.ConfoundTest;
import org.wormbench.strain.check.StratifiedFolds;
import org.wormbench.strain.check.Tsne;
import org.wormbench.strain.maps.MotionFeatures;
import org.wormbench.strain.maps.PostureMap;
import org.wormbench.strain.maps.PostureSeries;
import org.wormbench.tests.support.SimulatedStrain;

class MapsTest {
  private static PostureSeries ramp(String worm, double rate, DoublePredicate known) {
    double[] seconds =
        IntStream.range(0, (int) (20 * rate)).mapToDouble(i -> i / rate).filter(known).toArray();
    return new PostureSeries(
        worm,
        seconds,
        DoubleStream.of(seconds).mapToObj(time -> new float[] {(float) (1 + time)}).toList(),
        1 / rate);
  }

  private static PostureMap crawl(SimulatedStrain gait, double rate, double sign) {
    List<double[]> angles = gait.angles(60, rate, 1);
    return PostureMap.of(
        List.of(
            new PostureSeries(
                "1",
                IntStream.range(0, angles.size()).mapToDouble(i -> i / rate).toArray(),
                angles.stream()
                    .map(own -> PostureSeries.narrowed(MathArrays.scale(sign, own)))
                    .toList(),
                1 / rate)));
  }

  @Test
  void shortGapsAreFilledLongerOnesAreZeroAndTheLongestEndAFragment() {
    PostureMap map =
        PostureMap.of(
            List.of(
                ramp(
                    "a",
                    30,
                    time ->
                        !(time > 2.01 && time < 2.21
                            || time > 4.01 && time < 4.99
                            || time > 8.01 && time < 14.99)),
                ramp("b", 10, time -> time < 1.05)));
    assertEquals(1 + 53 * 0.04, map.rows()[0][53], 1e-5);
    assertEquals(0, map.rows()[0][110]);
    assertEquals(
        List.of(true, false, true), IntStream.of(53, 110, 130).mapToObj(map.known()::get).toList());
    assertEquals(
        List.of("a 0.0", "a 15.0", "b 0.0"),
        map.pieces().stream().map(piece -> piece.worm() + " " + piece.startSeconds()).toList());
    assertEquals(17, map.rows()[0][map.pieces().get(1).first() + 25], 1e-5);
  }

  @Test
  void aLowerRateKeepsRealFramesAtTheirOwnTimes() {
    PostureSeries thin = ramp("a", 26, time -> true).thinned(5);
    assertEquals(100, thin.seconds().length, 1);
    assertEquals(16 / 26.0, thin.seconds()[3], 1e-9);
    assertEquals(1 + 16 / 26.0, thin.values().get(3)[0], 1e-6);
  }

  @Test
  void aGapThatAnotherProgramFilledWithAStraightLineIsAGapAgain() {
    Random noise = new Random(1);
    List<float[]> values =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    new float[] {
                      Math.round(
                              1000
                                  * (0.0137 * i
                                      + (i > 40 && i < 70 ? 0 : 0.1 * noise.nextGaussian())))
                          / 1000f
                    })
            .toList();
    double[] kept =
        new PostureSeries(
                "a", IntStream.range(0, 100).mapToDouble(i -> i / 10.0).toArray(), values, 0.1)
            .withoutFilledGaps()
            .seconds();
    assertEquals(73, kept.length, 2);
    assertTrue(DoubleStream.of(kept).noneMatch(time -> time > 4.15 && time < 6.85));
  }

  @Test
  void aSlowWormWithoutNoiseIsNoGap() {
    double[] seconds = IntStream.range(0, 900).mapToDouble(i -> i / 30.0).toArray();
    List<float[]> values =
        DoubleStream.of(seconds)
            .mapToObj(
                time ->
                    new float[] {
                      Math.round(1000 * Math.sin(0.3 * time)) / 1000f,
                      Math.round(1000 * Math.cos(0.3 * time)) / 1000f
                    })
            .toList();
    assertEquals(
        900,
        new PostureSeries("a", seconds, values, 1 / 30.0).withoutFilledGaps().seconds().length);
  }

  @Test
  void featuresMeasureTheWaveWhateverTheRateAndTheSide() {
    double[] plain = MotionFeatures.of(crawl(SimulatedStrain.WILD, 30, 1));
    ToDoubleBiFunction<double[], String> value =
        (features, name) -> features[MotionFeatures.NAMES.indexOf(name)];
    assertArrayEquals(plain, MotionFeatures.of(crawl(SimulatedStrain.WILD, 30, -1)), 1e-6);
    for (double[] features :
        List.of(plain, MotionFeatures.of(crawl(SimulatedStrain.WILD, 10, 1)))) {
      assertEquals(
          0.45 / 1.5, Math.exp(value.applyAsDouble(features, "log_forward_speed_p50")), 0.04);
      assertEquals(
          2 * Math.PI * 1.5, Math.exp(value.applyAsDouble(features, "log_wave_number_p50")), 0.6);
      assertEquals(0.19, Math.pow(value.applyAsDouble(features, "root_share_backward"), 2), 0.06);
    }
  }

  @Test
  void foldsKeepGroupsWholeAndSpreadStrains() {
    int[] strains = IntStream.range(0, 24).map(i -> i / 8).toArray();
    List<String> days = IntStream.range(0, 24).mapToObj(i -> "day " + i / 2).toList();
    for (int seed = 0; seed < 20; seed++) {
      int[] folds = StratifiedFolds.of(strains, days, 4, seed);
      assertEquals(
          12,
          IntStream.range(0, 24).mapToObj(i -> days.get(i) + " " + folds[i]).distinct().count());
      assertEquals(
          12, IntStream.range(0, 24).map(i -> 4 * strains[i] + folds[i]).distinct().count());
    }
  }

  @Test
  void aConfoundIsTellingOnlyIfItFollowsTheStrains() {
    int[] strains = IntStream.range(0, 12).map(i -> i / 6).toArray();
    ConfoundTest apart = ConfoundTest.of(strains, (one, other) -> Math.abs(one / 6 - other / 6));
    ConfoundTest same = ConfoundTest.of(strains, (one, other) -> 0);
    assertEquals(List.of(true, false), List.of(apart.isTelling(), same.isTelling()));
    assertEquals(12, apart.right(), 1e-9);
    assertEquals(12 * 5 / 11.0, same.right(), 1e-9);
  }

  @Test
  void theMapKeepsClustersApart() {
    Random random = new Random(1);
    List<double[]> points =
        IntStream.range(0, 36)
            .mapToObj(
                i ->
                    IntStream.range(0, 6)
                        .mapToDouble(k -> (k == i % 3 ? 8 : 0) + random.nextGaussian())
                        .toArray())
            .toList();
    double[][] places = Tsne.of(points, Progress.NONE);
    assertEquals(
        36,
        ConfoundTest.of(
                IntStream.range(0, 36).map(i -> i % 3).toArray(),
                (one, other) -> MathArrays.distance(places[one], places[other]))
            .right(),
        1e-9);
  }
}
