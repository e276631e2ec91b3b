package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.io.Condition;
import org.wormbench.io.tracks.Json;
import org.wormbench.statistics.Correction;
import org.wormbench.statistics.Dendrogram;
import org.wormbench.statistics.DoseResponse;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.OneWayTest;
import org.wormbench.statistics.PermutationTest;
import org.wormbench.statistics.RankTests;
import org.wormbench.statistics.TwoSamples;
import org.wormbench.statistics.experiment.Contrast;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.GroupTest;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.ReplicateUnit;
import org.wormbench.statistics.experiment.Variable;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Scipy;

class StatisticsTest {
  private static TwoSamples samples(JsonNode json) {
    return new TwoSamples(Json.numbers(json.get("own")), Json.numbers(json.get("control")));
  }

  private static void assertMatches(JsonNode expected, double first, Interval interval) {
    assertArrayEquals(
        Json.numbers(expected), new double[] {first, interval.low(), interval.high()}, 1e-7);
  }

  @Test
  void testsAndEffectSizesOfTwoSamplesMatch() throws IOException {
    for (JsonNode json : Scipy.at("/samples")) {
      TwoSamples samples = samples(json);
      assertMatches(json.get("welch"), samples.welchP(), samples.welchDifference());
      assertMatches(json.get("student"), samples.studentP(), samples.studentDifference());
      assertMatches(json.get("hedges"), samples.hedgesG().value(), samples.hedgesG());
      assertMatches(json.get("cliff"), samples.cliffsDelta().value(), samples.cliffsDelta());
      assertEquals(
          json.get("rank").asDouble(),
          RankTests.mannWhitneyP(samples.own(), samples.control()),
          1e-10);
      assertEquals(json.at("/mean/0").asDouble(), Interval.ofMean(samples.own()).low(), 1e-7);
    }
    assertArrayEquals(
        Scipy.numbers("/wilson_3_of_11"),
        new double[] {Interval.ofShare(3, 11).low(), Interval.ofShare(3, 11).high()},
        1e-10);
  }

  @Test
  void permutationsMatchFreelyAndWithinBlocks() throws IOException {
    assertEquals(
        Scipy.at("/permuted/p").asDouble(),
        PermutationTest.p(List.of(samples(Scipy.at("/permuted")))),
        1e-12);
    TwoSamples paired = samples(Scipy.at("/paired"));
    assertEquals(
        Scipy.at("/paired/p").asDouble(),
        PermutationTest.p(
            IntStream.range(0, 8)
                .mapToObj(
                    i ->
                        new TwoSamples(
                            new double[] {paired.own()[i]}, new double[] {paired.control()[i]}))
                .toList()),
        1e-12);
    TwoSamples large = samples(Scipy.at("/samples/2"));
    assertEquals(1, PermutationTest.p(List.of(large)) / large.studentP(), 0.3);
  }

  @Test
  void oneWayTestsAndCorrectionsMatch() throws IOException {
    OneWayTest test =
        OneWayTest.of(Scipy.at("/one_way/groups").valueStream().map(Json::numbers).toList());
    assertArrayEquals(
        Scipy.numbers("/one_way/p"), new double[] {test.anovaP(), test.kruskalWallisP()}, 1e-9);
    for (Correction correction : Correction.values()) {
      assertArrayEquals(
          MathArrays.concatenate(
              Scipy.numbers("/corrected/" + correction.name().toLowerCase(Locale.ROOT)),
              new double[] {Double.NaN}),
          correction.of(
              MathArrays.concatenate(Scipy.numbers("/corrected/p"), new double[] {Double.NaN})),
          1e-12);
    }
  }

  @Test
  void aCurveMatchesAndIsRefusedWhereTheDosesShowNone() throws IOException {
    double[] doses = Scipy.numbers("/curve/doses");
    DoseResponse curve = DoseResponse.fit(doses, Scipy.numbers("/curve/responses"));
    assertArrayEquals(
        Scipy.numbers("/curve/ec50"),
        new double[] {curve.ec50().value(), curve.ec50().low(), curve.ec50().high()},
        1e-4);
    assertEquals(Scipy.at("/curve/hill").asDouble(), curve.hillSlope(), 1e-4);
    SplittableRandom random = new SplittableRandom(1);
    assertTrue(
        DoseResponse.fit(doses, Arrays.stream(doses).map(dose -> random.nextGaussian()).toArray())
            .objection()
            .contains("level line"));
    String rising =
        DoseResponse.fit(
                doses,
                Arrays.stream(doses).map(dose -> dose + 0.1 * random.nextGaussian()).toArray())
            .objection();
    assertTrue(rising.contains("do not pin down"), rising);
  }

  private static DoubleStream heights(Dendrogram tree) {
    return tree.branches().isEmpty()
        ? DoubleStream.empty()
        : DoubleStream.concat(
            DoubleStream.of(tree.height()),
            tree.branches().stream().flatMapToDouble(StatisticsTest::heights));
  }

  @Test
  void clustersJoinAtTheSameHeights() throws IOException {
    assertArrayEquals(
        Scipy.numbers("/clusters/heights"),
        heights(
                Dendrogram.of(
                    Scipy.at("/clusters/points")
                        .valueStream()
                        .map(Json::numbers)
                        .toArray(double[][]::new)))
            .sorted()
            .toArray(),
        1e-12);
  }

  /**
   * Two groups of four plates of eight worms. Plates and days differ as much as worms do, and the
   * ten measures are correlated.
   */
  private static double discoveries(
      int experiments, ReplicateUnit unit, GroupTest test, double effect) {
    SplittableRandom random = new SplittableRandom(2);
    List<Variable> variables =
        IntStream.range(0, 10).mapToObj(i -> new Variable("m" + i, "")).toList();
    return IntStream.range(0, experiments)
        .mapToDouble(
            experiment -> {
              List<Observation> worms = new ArrayList<>();
              double day = random.nextGaussian();
              for (int plate = 0; plate < 8; plate++) {
                double shared =
                    random.nextGaussian() + (plate % 4 < 2 ? day : 0) + (plate < 4 ? 0 : effect);
                double[] offsets =
                    variables.stream()
                        .mapToDouble(variable -> shared + random.nextGaussian())
                        .toArray();
                for (int worm = 0; worm < 8; worm++) {
                  worms.add(
                      new Observation(
                          plate + "/" + worm,
                          new Condition(plate < 4 ? "a" : "b", "", plate % 4 < 2 ? "1" : "2", ""),
                          new Observation.Origin("plate " + plate, "", "", 10, 0, 60, 60),
                          IntStream.range(0, offsets.length)
                              .boxed()
                              .collect(
                                  Collectors.toMap(
                                      i -> "m" + i, i -> offsets[i] + random.nextGaussian()))));
                }
              }
              return Experiment.of(
                          Design.of(worms, unit, Optional.empty()),
                          variables,
                          test,
                          Correction.BY,
                          Progress.NONE)
                      .contrasts()
                      .stream()
                      .anyMatch(Contrast::isDiscovery)
                  ? 1
                  : 0;
            })
        .average()
        .orElseThrow();
  }

  @Test
  void plateEffectsMakeNoDiscoveriesButATrueDifferenceDoes() {
    Figures.atMost(
        "share of 1,000 null experiments with a discovery",
        discoveries(1000, ReplicateUnit.AUTO, GroupTest.WELCH, 0),
        0.06);
    Figures.atLeast(
        "the same with worms as the unit",
        discoveries(100, ReplicateUnit.WORM, GroupTest.WELCH, 0),
        0.5);
    Figures.atLeast(
        "the same with a true difference of 6",
        discoveries(100, ReplicateUnit.AUTO, GroupTest.WELCH, 6),
        0.8);
  }
}
