package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.OpenInput;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

/** The small files come from releng/recipes/tierpsy-files.py, and not from Tierpsy. */
class TierpsyTest {
  private static final Path FIXTURES = Product.ROOT.resolve("tests/formats/tierpsy");
  private static final String STAGE = "N2 on food L_stage";

  @TempDir Path folder;

  private static OpenInput open(Path path) {
    return OpenInput.open(path);
  }

  private static Centerline drawn(int frame, int worm) {
    return Centerline.of(
        49, i -> 10 + 1.25 * i, i -> 20 + 40 * worm + 7 * Math.sin(0.2 * i - 0.5 * frame));
  }

  private Path copy(String fixture, String to) throws IOException {
    Files.createDirectories(folder.resolve(to).getParent());
    return Files.copy(FIXTURES.resolve(fixture + ".hdf5"), folder.resolve(to + ".hdf5"));
  }

  private Path singleWith(String results) throws IOException {
    copy(results + "_skeletons", results + "/w_skeletons");
    return copy("single", results + "/w");
  }

  @ParameterizedTest
  @ValueSource(strings = {"skeletons", "featuresN", STAGE})
  void eachLayoutLoadsToItsPixelsAndIsResolved(String layout) {
    Path path = RealData.get("tierpsy-layouts/" + layout);
    Lines expected = Lines.read(path.resolveSibling("expected.h5"), "skeletons");
    Lines labels;
    try (OpenInput input = open(path)) {
      labels =
          new Lines(
              IntStream.range(0, 300)
                  .mapToObj(
                      i -> input.recording().label(i).map(line -> line.resampled(49)).orElse(null))
                  .toList());
      assertArrayEquals(
          expected
              .resolved()
              .filter(
                  i ->
                      input
                          .recording()
                          .provenance()
                          .stage()
                          .map(stage -> stage.at(i).isPresent())
                          .orElse(true))
              .toArray(),
          labels.resolved().toArray());
      assertEquals(15, input.recording().framesPerSecond().orElseThrow(), 1e-6);
    }
    Figures.atMost(
        layout + ", farthest label in px",
        labels
            .resolved()
            .mapToDouble(i -> labels.lines().get(i).meanDistance(expected.lines().get(i)))
            .max()
            .orElseThrow(),
        0.01);
    Run.of("pose", path, "--out", folder).succeeded();
    Figures.atLeast(layout + ", resolved", Lines.in(folder).resolvedShare(), 0.97);
    Figures.atLeast(layout + ", head right", Lines.in(folder).headRightShare(expected), 1);
    Figures.atMost(layout + ", flips", Lines.in(folder).flips(), 0);
  }

  @Test
  void theStageLayoutsResultsAreOnThePlate() throws IOException {
    Path path = RealData.get("tierpsy-layouts/" + STAGE);
    Run.of("pose", path, "--out", folder).succeeded();
    JsonNode wcon = Documents.json(folder.resolve("poses.wcon"));
    Lines microns = Lines.read(path.resolve(STAGE + "_features.hdf5"), "coordinates/skeletons");
    DoubleStream.Builder apart = DoubleStream.builder();
    for (int i = 0; i < wcon.at("/data/0/t").size(); i++) {
      Centerline label =
          microns.lines().get((int) Math.round(15 * wcon.at("/data/0/t/" + i).asDouble()));
      if (label != null) {
        apart.add(
            label.distance(
                24,
                1000 * wcon.at("/data/0/x/" + i + "/24").asDouble(),
                1000 * wcon.at("/data/0/y/" + i + "/24").asDouble()));
      }
    }
    double[] micronsApart = apart.build().toArray();
    assertEquals(microns.resolved().count(), micronsApart.length);
    // The stage's offset is over 10,000 µm, and a pixel is 11.5.
    assertEquals(0, Quantiles.median(micronsApart), 12);
    assertEquals(0, Quantiles.of(micronsApart, 1), 100);
    assertEquals(
        List.of("CCW", "N2"),
        List.of(wcon.at("/data/0/ventral").asText(), wcon.at("/metadata/strain").asText()));
    // The frames in which the stage moves have no place on the plate, and still come back.
    Path back =
        Documents.convert(
            Documents.convert(folder, folder.resolve("all.wcon")), folder.resolve("back.h5"));
    assertEquals(
        0,
        Arrays.stream(Lines.read(back, "worms/1/skeleton").distancesTo(Lines.in(folder)))
            .max()
            .orElseThrow(),
        1e-5);
    assertEquals(
        Lines.in(folder).resolvedShare(), Lines.read(back, "worms/1/skeleton").resolvedShare());
  }

  @Test
  void severalWormsComeBackInPixelsWithTheirTimes() {
    try (OpenInput input = open(FIXTURES.resolve("pair.hdf5"))) {
      Recording pair = input.recording();
      assertEquals(List.of("3", "8"), pair.labelledWorms());
      assertEquals(0, pair.label(10).orElseThrow().meanDistance(drawn(10, 0)), 1e-3);
      assertEquals(0, pair.label("8", 4).orElseThrow().meanDistance(drawn(4, 1)), 1e-3);
      assertTrue(pair.label(5).isEmpty() && pair.label("8", 9).isEmpty());
      assertArrayEquals(
          new double[] {9, 11, 12, 12.5, 13},
          IntStream.range(2, 7).mapToDouble(i -> pair.timestamp(i).orElseThrow()).toArray());
      assertEquals(25, pair.framesPerSecond().orElseThrow());
      assertEquals(Calibration.of(10), pair.calibration());
      assertEquals(VentralSide.CLOCKWISE, pair.provenance().ventralSide());
    }
  }

  @Test
  void poseFollowsTheChosenWormAndConvertTakesAll() throws IOException {
    Run.of("pose", FIXTURES.resolve("pair.hdf5"), "--worm", 8, "--out", folder).succeeded();
    assertEquals(0, Lines.in(folder).lines().get(11).meanDistance(drawn(11, 1)), 1.5);
    Run.of("pose", FIXTURES.resolve("pair.hdf5"), "--worm", 9, "--out", folder, "--overwrite")
        .failed(2, "no labelled worm '9'");
    // Without its video, a results file still gives its skeletons.
    Run.of("convert", copy("pair_featuresN", "alone_featuresN"), folder.resolve("a.wcon"))
        .succeeded()
        .said("19 time points of 2 worms", "masked video");
    assertEquals(
        0.1, Documents.json(folder.resolve("a.wcon")).at("/data/1/x/0/0").asDouble(), 1e-6);
    Run.of("pose", folder.resolve("alone_featuresN.hdf5"), "--out", folder, "--overwrite")
        .failed(2, "MaskedVideos");
  }

  @Test
  void unwrittenAndFailedRowsAreNoLabelsAndAWormThatWasLostIsOne() throws IOException {
    try (OpenInput input = open(singleWith("gappy"))) {
      assertArrayEquals(
          new int[] {0, 2, 3, 8, 9, 10, 11},
          IntStream.range(0, 12).filter(i -> input.recording().label(i).isPresent()).toArray());
      assertTrue(input.recording().timestamp(0).isEmpty());
      assertEquals(5, input.recording().framesPerSecond().orElseThrow());
      assertEquals(Calibration.UNCALIBRATED, input.recording().calibration());
    }
    Run.of("pose", singleWith("blank"), "--out", folder).succeeded().said("Resolved 12 of 12");
  }

  @Test
  void findsThePartnerInEitherArrangement() throws IOException {
    Path video = copy("pair", "project/MaskedVideos/day1/w");
    Path results = copy("pair_featuresN", "project/Results/day1/w_featuresN");
    copy("pair", "dataset/w/w");
    copy("pair_featuresN", "dataset/w/w_featuresN");
    for (Path path :
        List.of(
            video,
            results,
            folder.resolve("project"),
            results.getParent(),
            folder.resolve("dataset"),
            folder.resolve("dataset/w"))) {
      try (OpenInput input = open(path)) {
        assertTrue(
            input.recording().label(0).isPresent() && input.recording().frame(0).isPresent(),
            path.toString());
      }
    }
    Run.of("inspect", folder).failed(2, "2 masked videos");
    Run.of("calibrate", "tierpsy", folder.resolve("dataset"), "--work_dir", folder)
        .succeeded()
        .said("w_calibration.h5");
  }

  @Test
  void whatWouldBeMisreadIsRefused() throws IOException {
    Run.of("inspect", singleWith("misread")).failed(2, "shuffle and fletcher32", "h5repack");
    Run.of("inspect", singleWith("blosc")).failed(2, "filter", "h5repack");
    copy("gappy_skeletons", "w_skeletons");
    Run.of("inspect", copy("short", "w")).failed(2, "12 frames", "another video");
    Run.of("inspect", RecordingFiles.truncate(copy("single", "cut"), 0.01)).failed(2, "damaged");
  }

  @Test
  void inspectSaysWhatWasFoundAndDrawsIt() throws IOException {
    Path picture = folder.resolve("labels.png");
    Run run =
        Run.of("inspect", FIXTURES.resolve("pair_featuresN.hdf5"), "--draw", picture, "--frame", 2)
            .succeeded();
    assertFalse(run.err().contains("warning"), run.err());
    for (String fact :
        List.of(
            "tierpsy (",
            "video: +declines",
            "12, the first of 80 x 80",
            "25 a second",
            "10 µm",
            "missing in 1 place",
            "in 11 frames",
            "2: 3, 8")) {
      assertTrue(
          Pattern.compile(fact.replace("(", "\\(")).matcher(run.out()).find(),
          fact + " in " + run.out());
    }
    Centerline second = drawn(2, 1).transformed(8, 4, 4);
    assertEquals(
        0x56b4e9,
        ImageIO.read(picture.toFile()).getRGB((int) second.x(20), (int) second.y(20)) & 0xffffff);
    Path shifted =
        RecordingFiles.labelledFolder(
            Clip.crawling().labelling(i -> true, line -> line.transformed(1, 25, 25)),
            folder.resolve("shifted"));
    Run.of("convert", shifted, shifted.resolve("features.h5"), "--overwrite")
        .failed(2, "input's labels");
    Run.of("inspect", shifted).succeeded().said("warning: The labels do not lie on a worm");
  }
}
