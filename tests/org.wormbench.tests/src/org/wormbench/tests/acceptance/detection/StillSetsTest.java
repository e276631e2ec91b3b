package org.wormbench.tests.acceptance.detection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.CountInterval;
import org.wormbench.detection.EggPrior;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.Polarity;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;
import org.wormbench.tests.support.NoPlates;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.StillScore;

/**
 * What {@code detect run} makes of a set of stills: its scale, its polarity, its worms' bodies and
 * its quality.
 */
class StillSetsTest {
  private static final PlateStyle ADULTS =
      new PlateStyle(PlateStyle.Ground.AGAR, false, 170, 9, 0.4, 6, 0.5, 0.8, 0.03, 0.1);
  @TempDir Path folder;

  private JsonNode run(String name, Frame frame, Object... flags) throws IOException {
    RecordingFiles.write(frame, BufferedImage.TYPE_BYTE_GRAY, folder.resolve(name + ".png"));
    Run.of(
            Stream.concat(
                    Stream.of(
                        "detect",
                        "run",
                        folder.resolve(name + ".png"),
                        "--out",
                        folder.resolve(name)),
                    Stream.of(flags))
                .toArray())
        .succeeded()
        .said("Quality: ");
    return new ObjectMapper().readTree(folder.resolve(name + "/run.json").toFile());
  }

  private static Frame resized(Frame frame, double times) {
    return Cv.scaled(Plane.binned(frame, Plane.whole(frame), 1), times).toFrame();
  }

  @Test
  void countsHoldInANegativeAndAtAnotherSizeAndReachTheAssayWithTheirInterval() throws IOException {
    PlateStill plate = Plates.of(ADULTS, 512, 4);
    // Those under a worm cannot be seen.
    long eggs =
        plate.marks().stream()
            .filter(
                mark ->
                    mark.is(ObjectBox.EGG)
                        && plate.lines().values().stream()
                            .allMatch(
                                line ->
                                    Centerlines.distanceTo(
                                            line, mark.bounds().centreX(), mark.bounds().centreY())
                                        > 8))
            .count();
    JsonNode plain = run("plain", plate.image());
    JsonNode negative =
        run("negative", RecordingFiles.frame(512, 512, (x, y) -> 255 - plate.image().level(x, y)));
    JsonNode large = run("large", resized(plate.image(), 2.4));

    assertEquals(
        List.of("dark", "bright"),
        Stream.of(plain, negative).map(run -> run.at("/result/polarity").asText()).toList());
    assertEquals(plain.at("/result/objects"), negative.at("/result/objects"));
    Stream.of(plain, large)
        .forEach(run -> assertEquals(eggs, run.at("/result/objects/egg").asInt(), 0.1 * eggs));
    assertEquals(
        plain.at("/result/egg_scale").asDouble(),
        2.4 * large.at("/result/egg_scale").asDouble(),
        0.15);

    Run.of("assay", "eggs", folder.resolve("plain"), "--out", folder.resolve("assay")).succeeded();
    Rows summary = Rows.of(folder.resolve("assay/summary.csv"));
    assertEquals(List.of(plain.at("/quality/verdict").asText()), summary.texts("quality"));
    assertTrue(summary.numbers("eggs_low")[0] <= eggs && eggs <= summary.numbers("eggs_high")[0]);
    assertEquals(plain.at("/result/intervals/egg/1").asDouble(), summary.numbers("eggs_high")[0]);
  }

  @Test
  void eggsThatWouldBeTooSmallAreNotCountedAndTheAssaySaysWhy() throws IOException {
    JsonNode run =
        run(
            "small",
            Plates.of(
                    new PlateStyle(PlateStyle.Ground.AGAR, false, 55, 0, 6, 0, 0.5, 0.7, 0.03, 0.1),
                    384,
                    1)
                .image());

    assertTrue(run.at("/result/objects/egg").isMissingNode());
    assertTrue(run.at("/warnings/0").asText().startsWith("Eggs are not counted"));
    Run.of("assay", "eggs", folder.resolve("small"), "--out", folder.resolve("assay"))
        .failed(2, "no count of eggs", "higher magnification");
  }

  /** A rod of 100 by 8 pixels, and a wave of 120 by 8 that crosses it. */
  private static Frame crossing() {
    List<Centerline> lines =
        List.of(
                Centerline.ofAngles(new double[48], 100),
                Centerline.ofAngles(
                    IntStream.range(0, 48)
                        .mapToDouble(i -> 1.4 + 0.8 * Math.sin(i / 5.0))
                        .toArray(),
                    120))
            .stream()
            .map(
                line ->
                    line.transformed(
                            1,
                            (line.length() > 110 ? 150 : 128) - line.centreX(),
                            (line.length() > 110 ? 140 : 128) - line.centreY())
                        .resampled(200))
            .toList();
    SplittableRandom random = new SplittableRandom(1);
    return RecordingFiles.frame(
        256,
        256,
        (x, y) ->
            (int)
                (random.nextDouble(4)
                    + 200
                        * lines.stream()
                            .mapToDouble(
                                line ->
                                    1
                                        - 0.5
                                            * IntStream.range(0, 200)
                                                .mapToDouble(
                                                    i ->
                                                        Math.min(
                                                            1,
                                                            0.5
                                                                + 4
                                                                    * Math.sqrt(
                                                                        Math.min(
                                                                            1,
                                                                            (Math.min(i, 199 - i)
                                                                                    + 1)
                                                                                / 45.0))
                                                                - line.distance(i, x, y)))
                                                .filter(covered -> covered > 0)
                                                .max()
                                                .orElse(0))
                            .reduce(1, (one, other) -> one * other)));
  }

  @Test
  void wormsThatCrossEachGetASizeAStageAndAShape() throws IOException {
    run("two", crossing(), "--um-per-px", 7);

    Rows worms = Rows.of(folder.resolve("two/worms.csv"));
    assertEquals(2, worms.all().size());
    Rows rod = worms.where("shape", "straight");
    Rows wave = worms.where("shape", "bent");
    assertEquals(
        List.of("L4", "adult"), List.of(rod.texts("stage").get(0), wave.texts("stage").get(0)));
    assertArrayEquals(
        new double[] {700, 840},
        new double[] {rod.numbers("length_um")[0], wave.numbers("length_um")[0]},
        45);
    assertArrayEquals(new double[] {8, 8}, worms.numbers("width_px"), 0.8);
    assertEquals(0.85 * 800, rod.numbers("area_px2")[0], 80);
    assertEquals(128.5, rod.numbers("y_6")[0], 1);
  }

  @Test
  void aCalibrationThatNoWormFitsIsNotGoodAndTheAssayPassesThatOn() throws IOException {
    JsonNode run = run("two", crossing(), "--um-per-px", 70);

    assertEquals("check", run.at("/quality/verdict").asText());
    assertTrue(run.at("/quality/findings").findValuesAsText("fault").contains("wrong_calibration"));
    Files.writeString(
        folder.resolve("two/detections.csv"),
        "two.png,egg,1,5,5,12,11\n",
        StandardOpenOption.APPEND);
    Run.of("assay", "eggs", folder.resolve("two"), "--out", folder.resolve("assay"))
        .succeeded()
        .said("quality 'check'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "noise", "scribbles", "dots"})
  void aPictureThatIsNoPlateIsNeverGood(String kind) throws IOException {
    RecordingFiles.write(
        NoPlates.of(kind, 1), BufferedImage.TYPE_BYTE_GRAY, folder.resolve("picture.png"));

    Run run =
        Run.of("detect", "run", folder.resolve("picture.png"), "--out", folder.resolve("out"));

    run.said(Files.exists(folder.resolve("out")) ? "Quality: check" : "Nothing in 1 image");
  }

  @Test
  void theRealStillsAreRightOrNotGood() throws IOException {
    for (String name : List.of("quantworm-well2", "fiok")) {
      Path set = RealData.get("real-stills/" + name);
      Run.of("detect", "run", set.resolve("images"), "--out", folder.resolve(name)).succeeded();
      StillScore score = StillScore.of(set, folder.resolve(name));
      assertTrue(score.isRight() || !score.isGood(), score.toString());
    }
  }

  @Test
  void doubtfulEggsThatAreTakenForDebrisStayInTheInterval() {
    List<CandidateBox> specks =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new CandidateBox(
                        new ObjectBox(ObjectBox.EGG, Bounds.around(20 * i, 20, 8, 6), 0.7),
                        0,
                        Optional.empty()))
            .toList();
    Frame plate = RecordingFiles.frame(800, 40, (x, y) -> 200);

    assertEquals(
        new CountInterval(0, 0, 40),
        ImageFindings.of(EggPrior.rescored(specks, false), plate, Polarity.DARK, 0.5)
            .count(ObjectBox.EGG));
  }
}
