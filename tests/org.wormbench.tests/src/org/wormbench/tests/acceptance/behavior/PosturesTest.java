package org.wormbench.tests.acceptance.behavior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.behavior.posture.Eigenworms;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.WconExtras;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.signal.Angles;
import org.wormbench.signal.Sorted;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.TrackerFile;

class PosturesTest extends BehaviorFixture {
  private static final double RATE = 15;
  private static final List<Centerline> CRAWL =
      CrawlSimulator.simulate(CrawlSimulator.FORAGING, RATE, 1);
  private static final List<String> DEEDS =
      List.of("reversal", "omega_turn", "delta_turn", "reversal", "omega_turn");

  private List<String> eventSpans() {
    return rows("events").where("event", "reversal|.*turn").texts("event");
  }

  /** A sine wave that runs to the tail at half a hertz for 20 s, and then back for 10 s. */
  private static List<Centerline> wave(double rate) {
    return IntStream.range(0, (int) (30 * rate))
        .mapToObj(
            frame -> {
              double phase = Math.PI * (20 - Math.abs(frame / rate - 20));
              return Centerline.ofAngles(
                  IntStream.range(0, 48)
                      .mapToDouble(i -> 0.7 * Math.sin(2 * Math.PI * i / 48 / 0.65 - phase))
                      .toArray(),
                  1);
            })
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 30})
  void countsTheWavesOfASineAndGivesItsPhaseVelocity(double rate) throws IOException {
    behavior(poses(TrackerFile.exact(wave(rate), rate), rate, TrackerFile.SCALE)).succeeded();
    assertEquals(
        Math.PI,
        StatUtils.mean(rows("frames").numbers("phase_velocity_rad_per_s"), 0, (int) (18 * rate)),
        0.03);
    assertEquals(
        -0.325,
        StatUtils.mean(
            rows("frames").numbers("slide_body_lengths_per_s"),
            (int) (21 * rate),
            (int) (8 * rate)),
        0.03);
    // A wave that a turning point cuts is not complete.
    assertEquals(9.5, rows("events").where("event", "forward_wave").all().size(), 0.5);
    assertEquals(4.5, rows("events").where("event", "backward_wave").all().size(), 0.5);
    assertArrayEquals(
        new double[] {20}, rows("events").where("event", "reversal").numbers("time_s"), 0.3);
  }

  @Test
  void aCropsMotionIsNeverASpeed() throws IOException {
    List<Centerline> crops =
        CRAWL.stream()
            .map(line -> line.transformed(TrackerFile.LENGTH_PX, 0, 0))
            .map(
                line ->
                    line.transformed(0.01, -0.01 * line.bounds().x(), -0.01 * line.bounds().y()))
            .toList();
    behavior(poses(TrackerFile.exact(crops, RATE), RATE, TrackerFile.SCALE))
        .succeeded()
        .said("no place on the plate");
    assertEquals(DEEDS, eventSpans());
    assertEquals(Set.of(""), Set.copyOf(rows("frames").texts("speed_mm_per_s")));
    assertEquals(List.of(""), rows("summary").texts("speed_mm_per_s"));
    behavior(poses(TrackerFile.exact(Sorted.spread(crops, 20), 0.5), 0.5, TrackerFile.SCALE))
        .succeeded()
        .said("too far apart to tell it from a crop", "fewer than twice a second");
    assertEquals(List.of(""), rows("summary").texts("speed_mm_per_s"));
  }

  @Test
  void aStageThatJumpsBackWithoutALogIsNoticed() throws IOException {
    List<Centerline> view =
        IntStream.range(0, CRAWL.size())
            .mapToObj(
                i ->
                    CRAWL
                        .get(i)
                        .transformed(
                            1, -CRAWL.get(i - i % 30).centreX(), -CRAWL.get(i - i % 30).centreY()))
            .toList();
    Path file = poses(TrackerFile.exact(view, RATE), RATE, TrackerFile.SCALE);
    behavior(file).succeeded().said("no place on the plate");
    behavior(file, "--camera", "fixed").succeeded().said("The track jumps");
  }

  @Test
  void withoutAScaleSpeedsAreInBodyLengths() throws IOException {
    Path file = poses(TrackerFile.exact(CRAWL, RATE), RATE, Calibration.UNCALIBRATED);
    behavior(file).succeeded().said("in body lengths");
    double lengths = rows("summary").numbers("speed_body_lengths_per_s")[0];
    assertEquals(2, rows("events").where("event", "reference_reversal").all().size());
    behavior(file, "--um-per-px", 20).succeeded();
    assertEquals(2 * lengths, rows("summary").numbers("speed_mm_per_s")[0], 0.005);
  }

  @Test
  void theHeadMayBeLastOrUnstatedAndTheSideFollowsIt() throws IOException {
    List<TrackSample> plain = TrackerFile.exact(CRAWL, RATE);
    behavior(poses(plain, RATE, TrackerFile.SCALE)).succeeded();
    List<String> sides = rows("events").where("event", ".*turn").texts("side");
    for (LineOrientation.Head head :
        List.of(LineOrientation.Head.LAST, LineOrientation.Head.UNKNOWN)) {
      List<TrackSample> backward =
          TrackerFile.exact(CRAWL.stream().map(Centerline::reversed).toList(), RATE).stream()
              .map(
                  sample ->
                      new TrackSample(
                          sample.seconds(),
                          sample.x(),
                          sample.y(),
                          new LineOrientation(head, VentralSide.ANTICLOCKWISE),
                          sample.details(),
                          WconExtras.NONE))
              .toList();
      assertEquals(
          head == LineOrientation.Head.UNKNOWN,
          behavior(poses(backward, RATE, TrackerFile.SCALE))
              .succeeded()
              .err()
              .contains("head is not stated"));
      assertEquals(DEEDS, eventSpans());
      assertEquals(sides, rows("events").where("event", ".*turn").texts("side"));
    }
    behavior(poses(plain, RATE, TrackerFile.SCALE), "--ventral", "anticlockwise").succeeded();
    assertEquals(
        sides.stream().map(side -> "ventral".equals(side) ? "dorsal" : "ventral").toList(),
        rows("events").where("event", ".*turn").texts("side"));
  }

  @Test
  void aBasisMayHaveAnyOrderSignsAndNumberOfAngles() throws IOException {
    Path file = poses(TrackerFile.exact(CRAWL, RATE), RATE, TrackerFile.SCALE);
    behavior(file).succeeded();
    Rows builtIn = rows("frames");
    List<double[]> modes = Eigenworms.builtIn().eigenworms();
    Path other =
        Files.write(
            folder.resolve("other.csv"),
            IntStream.range(0, 50)
                .mapToObj(
                    i ->
                        IntStream.of(2, 1, 0)
                            .mapToObj(
                                k ->
                                    String.valueOf(
                                        (k == 2 ? -1 : 1)
                                            * (modes.get(k)[2 * i] + modes.get(k)[2 * i + 1])
                                            / Math.sqrt(2)))
                            .collect(Collectors.joining(",")))
                .toList());
    behavior(file, "--eigenworms", other).succeeded();
    assertArrayEquals(builtIn.numbers("turning"), rows("frames").numbers("turning"), 0.05);
    assertArrayEquals(
        MathArrays.scale(-Math.sqrt(0.5), builtIn.numbers("a3")),
        rows("frames").numbers("a1"),
        0.05);
    assertEquals(
        StatUtils.mean(builtIn.numbers("phase_velocity_rad_per_s")),
        StatUtils.mean(rows("frames").numbers("phase_velocity_rad_per_s")),
        0.02);
    behavior(file, "--pca").succeeded();
    assertTrue(StatUtils.mean(rows("frames").numbers("phase_velocity_rad_per_s")) > 0.5);
    assertEquals(6, EigenwormFile.read(file("eigenworms.csv")).size());
  }

  @Test
  void modesAreTheProjectionsOfOneHundredAngles() throws IOException {
    behavior(poses(TrackerFile.exact(CRAWL, RATE), RATE, TrackerFile.SCALE)).succeeded();
    List<List<Double>> basis = EigenwormFile.read(file("eigenworms.csv"));
    assertArrayEquals(
        CRAWL.stream().mapToDouble(line -> Angles.modes(Angles.of(line, 100), basis)[2]).toArray(),
        rows("frames").numbers("a3"),
        0.05);
    // Users compare amplitudes between releases, so the built-in basis must not drift.
    List<List<Double>> released =
        EigenwormFile.read(Product.ROOT.resolve("tests/formats/behavior-1/eigenworms.csv"));
    IntStream.range(0, 600)
        .forEach(
            i ->
                assertEquals(
                    released.get(i / 100).get(i % 100), basis.get(i / 100).get(i % 100), 1e-4));
  }
}
