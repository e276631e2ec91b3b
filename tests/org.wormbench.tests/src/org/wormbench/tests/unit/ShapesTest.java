package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.shapes.AnglePostures;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.shapes.GaussianMixture;
import org.wormbench.shapes.WormBuild;
import org.wormbench.tests.support.BuiltIns;

class ShapesTest {
  private static double[] amplitudes(ShapeGenerator.Prior prior) {
    Random random = new Random(1);
    return DoubleStream.generate(
            () -> Math.abs(AnglePostures.turningAmplitude(AnglePostures.of(prior.sample(random)))))
        .limit(2000)
        .toArray();
  }

  private static double shareAbove(double[] values, double limit) {
    return Arrays.stream(values).filter(value -> value > limit).count() / (double) values.length;
  }

  @Test
  void aicFindsHowManyGaussiansThereAre() {
    Random random = new Random(1);
    double[][] points = new double[4000][];
    // Four clusters in a row. One has half of the points, and each is stretched along a diagonal.
    Arrays.setAll(
        points,
        i -> {
          double along = random.nextGaussian();
          return new double[] {
            20 * Math.max(0, i % 6 - 2) + along, along + 0.5 * random.nextGaussian()
          };
        });
    GaussianMixture mixture = GaussianMixture.bestByAic(points, 1, 32, 1, Progress.NONE);
    assertEquals(4, mixture.size());
    double[][] first =
        Stream.generate(() -> mixture.sample(random))
            .limit(4000)
            .filter(point -> point[0] < 10)
            .toArray(double[][]::new);
    assertEquals(2000, first.length, 120);
    assertEquals(
        1 / Math.sqrt(1.25),
        new PearsonsCorrelation(first).getCorrelationMatrix().getEntry(0, 1),
        0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixture", "crawl"})
  void aboutHalfOfThePosturesAreCoiledAndALabCanAddItsOwn(String id) {
    ShapeGenerator generator = BuiltIns.named(ShapeGenerator.class, id);
    Random random = new Random(2);
    // Spirals of three turns, far tighter than any that is simulated.
    List<Centerline> own =
        Stream.generate(
                () ->
                    Centerline.ofAngles(
                        IntStream.range(0, 48)
                            .mapToDouble(i -> 0.45 * i + 0.05 * random.nextGaussian())
                            .toArray(),
                        700))
            .limit(400)
            .toList();
    double[] amplitudes = amplitudes(generator.prepare(own, 1, Progress.NONE));
    assertEquals(0.5, shareAbove(amplitudes, AnglePostures.COILED), 0.15);
    assertTrue(shareAbove(amplitudes, 58) > 0.01);
  }

  @Test
  void balancingEvensOutTheTurningAmplitude() {
    List<double[]> library =
        IntStream.range(0, 1000)
            .mapToObj(
                n ->
                    IntStream.range(0, 100)
                        .mapToDouble(i -> (n < 900 ? 0.001 : 0.1) * (i - 49.5))
                        .toArray())
            .toList();
    double[] amplitudes =
        AnglePostures.balanced(library, 600, 1).stream()
            .mapToDouble(AnglePostures::turningAmplitude)
            .toArray();
    assertEquals(600, amplitudes.length);
    assertEquals(0.5, shareAbove(amplitudes, AnglePostures.COILED));
  }

  private static double mostTurned(CrawlMove move, WormBuild build) {
    return CrawlSimulator.simulate(List.of(move), build, 30, 4).stream()
        .map(line -> Arrays.stream(line.tangentAngles()).summaryStatistics())
        .mapToDouble(angles -> angles.getMax() - angles.getMin())
        .max()
        .orElseThrow();
  }

  @Test
  void eachMoveBendsTheBodyAsItsNameSays() {
    for (WormBuild build : List.of(WormBuild.WILD_TYPE, WormBuild.LONG, WormBuild.SHORT)) {
      assertTrue(mostTurned(CrawlMove.FORWARD, build) < 2.5);
      assertTrue(mostTurned(CrawlMove.HAIRPIN, build) > 3);
      assertTrue(mostTurned(CrawlMove.DELTA_TURN, build) > 4.5);
      assertTrue(mostTurned(CrawlMove.SPIRAL, build) > 1.5 * Math.PI);
    }
  }

  @Test
  void aCrawlIsContinuousAndKeepsItsLength() {
    List<Centerline> crawl = CrawlSimulator.simulate(List.of(CrawlMove.values()), 30, 1);
    for (int i = 1; i < crawl.size(); i++) {
      assertEquals(1, crawl.get(i).length(), 0.04);
      assertEquals(0, crawl.get(i).meanDistance(crawl.get(i - 1)), 0.02);
    }
  }

  @Test
  void cubicResamplingFollowsACurveBetweenItsPoints() {
    Centerline arc =
        Centerline.of(9, i -> Math.cos(i / 4.0), i -> Math.sin(i / 4.0)).smoothlyResampled(33);
    assertEquals(
        0,
        arc.meanDistance(Centerline.of(33, i -> Math.cos(i / 16.0), i -> Math.sin(i / 16.0))),
        1e-4);
  }
}
