package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.IdealWave;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.TrackerFile;

class GaitsTest extends BehaviorFixture {
  private record Case(IdealWave wave, double hertz, double rate, String loss) {}

  /**
   * Keeps all frames, or 60%: at random, by a pattern without long runs, or between gaps of a
   * second.
   */
  private static IntPredicate kept(Case each, SplittableRandom random) {
    return switch (each.loss()) {
      case "random" -> frame -> random.nextDouble() >= 0.4;
      case "pattern" -> frame -> frame % 5 != 1 && frame % 5 != 3;
      case "gaps" -> frame -> frame / each.rate() % 2.5 < 1.5;
      default -> frame -> true;
    };
  }

  @Test
  void idealWavesAreCountedWithinThreePerCentAndTheRightWay() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Case> cases = new ArrayList<>();
    List<Object> files = new ArrayList<>();
    for (double rate : new double[] {10, 25, 60}) {
      List<Case> own =
          Stream.of(IdealWave.SWIMMER, IdealWave.CRAWLER)
              .flatMap(
                  wave ->
                      Stream.of(0.3, -0.7, 1.8, 3.0, -3.0)
                          .flatMap(
                              hertz ->
                                  Stream.of("none", "random", "pattern", "gaps")
                                      .map(loss -> new Case(wave, hertz, rate, loss))))
              .toList();
      files.add(
          worms(
              "at-" + rate,
              rate,
              own.stream()
                  .map(
                      each ->
                          each.wave()
                              .film(
                                  20, rate, time -> 0.13 + each.hertz() * time, kept(each, random)))
                  .toList()));
      cases.addAll(own);
    }
    behavior(files.toArray()).succeeded();
    assertCounted(cases, rows("summary").all());
  }

  private static void assertCounted(List<Case> cases, List<CSVRecord> found) {
    List<String> wrong = new ArrayList<>();
    double worst = 0;
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      CSVRecord row = found.get(i);
      double truth = 60 * Math.abs(each.hertz());
      double[] errors = {
        Rows.number(row, each.hertz() > 0 ? "forward_waves_per_min" : "backward_waves_per_min")
                / truth
            - 1,
        Rows.number(row, each.hertz() > 0 ? "backward_waves_per_min" : "forward_waves_per_min")
            / truth,
        Rows.number(row, "bend_cycles_per_min") / truth - 1
      };
      double error = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
      worst = Math.max(worst, error);
      if (!(error < 0.03)
          || !row.get("gait").equals(each.wave() == IdealWave.SWIMMER ? "swim" : "crawl")
          || each.hertz() > 0 && Rows.number(row, "reversals_per_min") > 0
          || row.get("speed_mm_per_s").isEmpty() && !"gaps".equals(each.loss())) {
        wrong.add(
            each
                + " "
                + Arrays.toString(errors)
                + " "
                + row.get("gait")
                + " "
                + row.get("reversals_per_min")
                + " "
                + row.get("flaws")
                + "\n");
      }
    }
    assertEquals(List.of(), wrong);
    Figures.show("worst error of a rate of waves or bends", worst);
  }

  @Test
  void aSwimmerHasTheMeasuresOfItsWaveInEveryConvention() throws IOException {
    List<Centerline> lines =
        IntStream.range(0, 900)
            .mapToObj(frame -> IdealWave.SWIMMER.after(1.8 * frame / 30))
            .toList();
    behavior(
            worms(
                "swimmer",
                30,
                List.of(TrackerFile.exact(lines, 30), TrackerFile.noisy(lines, 30, 1))))
        .succeeded()
        .said("Swimming: 2 worms, at a median of 108");
    Map<String, Double> expected =
        Map.of(
            "bends_by_eye_per_min",
            216.0,
            "wrmtrck_bbps",
            1.8,
            "wfntp_bpm",
            432.0,
            "celest_wave_initiation_per_min",
            108.0,
            "celest_body_wave_number",
            1 / 1.5,
            "celest_travel_speed_mm_per_min",
            108 * 0.15,
            "celest_stretch_rad",
            2 * 0.8 * 2 * Math.PI / 1.5 / 24);
    expected.forEach((name, value) -> assertEquals(value, measure(name), 0.02 * value, name));
    assertEquals(108, rows("summary").numbers("forward_waves_per_min")[1], 3.2);
    Stream.of(
            "celest_asymmetry_rad",
            "celest_attenuation_percent",
            "celest_reverse_swimming_percent",
            "celest_curling_s_per_min",
            "paralysed",
            "backward_share")
        .forEach(name -> assertEquals(0, measure(name), 0.05, name));
    assertEquals(
        measure("celest_activity_index") / 108, measure("celest_brush_stroke") * 30 / 1.8, 0.05);
    assertEquals(5, measure("celest_activity_index") / 108, 2);
    assertEquals(
        List.of("It swims, and this is a measure of crawling."),
        reasons("omega_turns_per_min").subList(0, 1));
  }

  private static List<TrackSample> shaped(DoubleBinaryOperator angleAtPlaceAndTime) {
    return TrackerFile.exact(
        IntStream.range(0, 600)
            .mapToObj(
                frame ->
                    Centerline.ofAngles(
                        IntStream.range(0, 48)
                            .mapToDouble(
                                i ->
                                    angleAtPlaceAndTime.applyAsDouble((i + 0.5) / 48, frame / 30.0))
                            .toArray(),
                        1))
            .map(line -> line.transformed(1, 1 - line.centreX(), 1 - line.centreY()))
            .toList(),
        30);
  }

  @Test
  void lopsidedFadingCurledThrashingAndStillWormsAreToldApart() throws IOException {
    DoubleBinaryOperator wave = (along, time) -> Math.sin(2 * Math.PI * (along / 1.5 - 1.5 * time));
    behavior(
            worms(
                "odd",
                30,
                List.of(
                    shaped((along, time) -> 2.4 * along + 0.4 * wave.applyAsDouble(along, time)),
                    shaped((along, time) -> (1 - 0.7 * along) * wave.applyAsDouble(along, time)),
                    shaped(
                        (along, time) ->
                            time > 10 && time < 12
                                ? 6.3 * along
                                : 0.8 * wave.applyAsDouble(along, time)),
                    shaped((along, time) -> 2.5 * along * Math.sin(2 * Math.PI * 1.5 * time)),
                    shaped((along, time) -> along),
                    shaped((along, time) -> 0.8 * wave.applyAsDouble(along, Math.min(time, 5))))))
        .succeeded();
    Rows summary = rows("summary");
    assertEquals(List.of("swim", "swim", "swim", "swim", "still", "still"), summary.texts("gait"));
    assertArrayEquals(
        new double[] {90, 90, 81, 90, 0, 22.5}, summary.numbers("bend_cycles_per_min"), 3.5);
    assertEquals(0.1, summary.numbers("celest_asymmetry_rad")[0], 0.002);
    assertEquals(45, summary.numbers("celest_attenuation_percent")[1], 10);
    assertEquals(6, summary.numbers("celest_curling_s_per_min")[2], 0.3);
    assertArrayEquals(new double[] {0, 0, 0, 0, 1, 0}, summary.numbers("paralysed"));
    assertEquals(0.75, summary.numbers("quiescent_share")[5], 0.01);
    assertEquals(15, summary.numbers("quiescent_bout_s")[5], 0.2);
  }

  @Test
  void aCrawlHasItsSpeedsPausesShapeAndHeadSwings() throws IOException {
    // Forward at 0.4 Hz for 30 s, paused for 10 s, and then backward at 0.5 Hz.
    behavior(
            worms(
                "crawl",
                25,
                List.of(
                    IdealWave.CRAWLER.film(
                        60,
                        25,
                        time -> 0.4 * Math.min(time, 30) - 0.5 * Math.max(0, time - 40),
                        frame -> true))))
        .succeeded();
    Map<String, Double> expected =
        Map.of(
            "forward_speed_mm_per_s",
            0.4 * 0.573,
            "backward_speed_mm_per_s",
            0.5 * 0.573,
            "pause_share",
            1 / 6.0,
            "pauses_per_min",
            1.0,
            "pause_s",
            10.0,
            "wavelength_mm",
            0.65,
            "amplitude_mm",
            0.137,
            "head_swings_per_min",
            22.0,
            "quiescent_bouts_per_h",
            60.0);
    expected.forEach((name, value) -> assertEquals(value, measure(name), 0.05 * value, name));
    assertEquals(List.of("It does not swim."), reasons("celest_stretch_rad"));
  }

  @Test
  void simulatedLivesWithDeepTurnsNeverSwim() throws IOException {
    behavior(
            worms(
                "lives",
                10,
                LongStream.range(0, 4)
                    .mapToObj(seed -> TrackerFile.noisy(life(300, 10, 0.6, seed), 10, seed))
                    .toList()))
        .succeeded();
    assertArrayEquals(new double[4], rows("summary").numbers("swim_share"));
  }

  @Test
  void ratesAndSharesAreOfTimeAndNotOfFrames() throws IOException {
    // Every 20 s it crawls forward for 15 s and backs for 5 s.
    DoubleUnaryOperator cycles =
        time -> 0.5 * (10 * Math.floor(time / 20) + 15 - Math.abs(time % 20 - 15));
    behavior(
            worms(
                "uneven",
                20,
                Stream.<IntPredicate>of(
                        frame -> true,
                        frame -> frame < 1200 || frame % 3 == 0,
                        frame -> frame % 400 < 300 || frame % 4 == 0,
                        frame -> frame % 13 < 8,
                        frame -> frame % 47 < 30)
                    .map(kept -> IdealWave.CRAWLER.film(120, 20, cycles, kept))
                    .toList()))
        .succeeded();
    Rows summary = rows("summary");
    Map.of("reversals_per_min", 3.0, "backward_share", 0.25)
        .forEach(
            (name, value) ->
                Arrays.stream(summary.numbers(name))
                    .forEach(found -> assertEquals(value, found, 0.06 * value, name)));
    assertArrayEquals(
        new double[] {120, 120, 120, 120}, Arrays.copyOf(summary.numbers("tracked_s"), 4), 0.3);
    assertArrayEquals(
        new double[] {3, 3, 3},
        Arrays.copyOf(summary.numbers("reference_reversals_per_min"), 3),
        0.05);
  }

  @Test
  void whatTheRateOrTheHeadCannotSupportIsEmptyWithItsReason() throws IOException {
    behavior(worms("slow", 3, List.of(IdealWave.SWIMMER.film(40, 3, 2))))
        .succeeded()
        .said("frame rate is too low");
    Stream.of("bend_cycles_per_min", "backward_waves_per_min", "reversals_per_min")
        .forEach(
            name ->
                assertEquals(
                    List.of("The frame rate is too low for so fast a body wave."), reasons(name)));
    List<TrackSample> unsure = IdealWave.CRAWLER.film(20, 10, 0.5);
    unsure.forEach(sample -> sample.details()[SampleField.HEAD_CONFIDENCE.ordinal()] = 0.6);
    Path file = worms("unsure", 10, List.of(unsure));
    behavior(file).succeeded().said("The head is uncertain");
    assertTrue(reasons("forward_speed_mm_per_s").get(0).contains("--trust-heads"));
    assertArrayEquals(
        new double[] {Double.NaN, 30},
        new double[] {measure("forward_waves_per_min"), measure("bend_cycles_per_min")},
        0.5);
    behavior(file, "--trust-heads").succeeded();
    assertEquals(30, measure("forward_waves_per_min"), 0.5);
  }
}
