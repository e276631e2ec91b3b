package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.signal.Angles;
import org.wormbench.signal.Splines;
import org.wormbench.tests.support.BuiltIns;
import org.wormbench.wormpose.AngleModel;

/** The expected numbers of the splines and of the smoothing were computed with SciPy 1.10. */
class PostProcessingTest {
  private static final int[] TIMES = {0, 2, 3, 4, 8, 9, 11, 14};
  private static final double[] VALUES = {0, 1.085, 1.013, 0.535, -0.231, 0.467, 1.538, 0.334};

  private record Labels(IntPredicate labelled) implements Footage {
    @Override
    public List<Optional<Shot>> shots(int[] rows) {
      return Collections.nCopies(rows.length, Optional.empty());
    }

    @Override
    public Optional<Centerline> label(int row) {
      return Optional.of(Centerline.ofAngles(truth(row), 100)).filter(line -> labelled.test(row));
    }
  }

  /** A wave on a body that turns slowly through the direction in which angles wrap. */
  private static double[] truth(int row) {
    return IntStream.range(0, 20)
        .mapToDouble(i -> Angles.wrapped(2.5 + 0.03 * row + 0.6 * Math.sin(0.4 * i - 0.2 * row)))
        .toArray();
  }

  private static PoseSeries series(int rows, IntFunction<List<Estimate>> row) {
    return new PoseSeries(15, IntStream.range(0, rows).mapToObj(row).toList());
  }

  private static PoseSeries apply(
      String id, PoseSeries series, PostSettings settings, IntPredicate labelled) {
    return BuiltIns.named(PostProcessor.class, id)
        .apply(series, new Labels(labelled), settings, Progress.NONE);
  }

  private static void assertTrueIn(PoseSeries series, IntPredicate filled, double tolerance) {
    for (int row = 0; row < series.rows().size(); row++) {
      assertEquals(filled.test(row) ? 1 : 0, series.rows().get(row).size(), "row " + row);
      for (Estimate estimate : series.rows().get(row)) {
        assertEquals(0, Angles.distance(estimate.angles(), truth(row)), tolerance, "row " + row);
      }
    }
  }

  @Test
  void theInterpolatingSplineMatchesSciPy() {
    double[] expected = {
      0,
      0.7243194,
      1.085,
      1.013,
      0.535,
      -0.0010329,
      -0.3978243,
      -0.5197035,
      -0.231,
      0.467,
      1.1227479,
      1.538,
      1.6120782,
      1.2443042,
      0.334
    };
    assertArrayEquals(expected, Splines.interpolating(TIMES, VALUES), 1e-6);
    assertArrayEquals(
        new double[] {0, 1, 8, 27, 64, 125},
        Splines.interpolating(new int[] {0, 1, 4, 5}, new double[] {0, 1, 64, 125}),
        1e-9);
  }

  @Test
  void theSmoothingSplineMatchesSciPy() {
    double[] expected = {
      0.0555128, 0.6191817, 0.9809431, 1.0019675, 0.7974104, 0.534519, 0.3115141, 0.2089422,
      0.30735, 0.6510235, 1.1113197, 1.4117824, 1.3245786, 0.9279227, 0.3765406
    };
    assertArrayEquals(
        expected,
        Splines.smoothing(TIMES, VALUES, new double[] {0.1, 0.1, 0.2, 0.3, 0.3, 0.2, 0.1, 0.1}),
        1e-5);
  }

  @Test
  void savitzkyGolayMatchesSciPy() {
    double[] values = {0.1, 0.5, 0.2, 0.9, 1.1, 0.7, 1.4, 1.2, 0.8, 0.9, 0.3, 0.4};
    double[] expected = {
      0.1676768, 0.2858586, 0.4849928, 0.7201299, 0.9463203, 1.0510823, 1.1861472, 1.0575758,
      0.9378788, 0.7646465, 0.5449495, 0.2858586
    };
    PoseSeries smooth =
        apply(
            "savitzky-golay",
            series(12, row -> List.of(Estimate.of(new double[] {values[row]}))),
            PostSettings.DEFAULTS,
            row -> false);
    assertArrayEquals(
        expected,
        smooth.rows().stream().mapToDouble(row -> row.get(0).angles()[0]).toArray(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spline", "weighted-spline"})
  void interpolationFillsShortGapsAcrossAWrapAndDropsShortSegments(String id) {
    IntPredicate known = row -> row < 20 || row >= 24 && row < 50 || row >= 55 && row < 62;
    PoseSeries gappy =
        series(70, row -> known.test(row) ? List.of(Estimate.of(truth(row))) : List.of());
    assertTrueIn(apply(id, gappy, PostSettings.DEFAULTS, row -> false), row -> row < 50, 0.1);
  }

  @Test
  void headsFollowTheLabelsThroughJumpsAndShortBreaks() {
    Random random = new Random(1);
    // Row 12 jumps. The break at 30 is short enough to carry the head across, and that at 50 is
    // not.
    IntPredicate seen = row -> row < 30 || row >= 36 && row < 50 || row >= 70;
    PoseSeries open =
        series(
            90,
            row -> {
              double[] angles =
                  Arrays.stream(truth(row)).map(angle -> row == 12 ? angle + 1.5 : angle).toArray();
              List<Estimate> both =
                  new ArrayList<>(
                      List.of(Estimate.of(angles), Estimate.of(Angles.flipped(angles))));
              Collections.shuffle(both, random);
              return seen.test(row) ? both : List.of();
            });
    assertTrueIn(
        apply("head-tail", open, PostSettings.DEFAULTS, row -> row < 6 || row >= 85),
        row -> seen.test(row) && row != 12 && row < 70,
        1e-9);
  }

  @Test
  void theThresholdGoesByARowsBetterScore() {
    double[][] scores = {{0.6, 0.75}, {0.69, 0.5}};
    PoseSeries scored =
        series(
            2,
            row ->
                Arrays.stream(scores[row])
                    .mapToObj(
                        score -> new Estimate(truth(row), Optional.empty(), score, new double[0]))
                    .toList());
    assertEquals(
        List.of(2, 0),
        apply("threshold", scored, PostSettings.DEFAULTS, row -> false).rows().stream()
            .map(List::size)
            .toList());
  }

  @Test
  void modesIgnoreOrientationAndWrapping() {
    PostSettings settings =
        new PostSettings(
            OptionalDouble.empty(),
            4,
            8,
            8,
            3,
            List.of(List.of(-0.5, -0.5, 0.5, 0.5), List.of(0.5, 0.5, 0.5, 0.5)));
    PoseSeries one =
        series(
            1, row -> List.of(Estimate.of(new double[] {3, 3, 4 - 2 * Math.PI, 4 - 2 * Math.PI})));
    assertArrayEquals(
        new double[] {1, 0},
        apply("eigenworms", one, settings, row -> false).rows().get(0).get(0).modes(),
        1e-9);
  }

  @Test
  void theLossDoesNotCareWhichEndIsFirstOrAboutWholeTurns() {
    float[] target = {0.1f, 0.5f, 1.5f};
    float half = (float) Math.PI;
    assertEquals(
        0,
        AngleModel.loss(
            new float[] {1.5f + half, 0.5f - half, 0.1f + 3 * half}, target, new float[3]),
        1e-5);
    assertEquals(0.2, AngleModel.loss(new float[] {0.3f, 0.3f, 1.7f}, target, new float[3]), 1e-5);
  }
}
