package org.wormbench.tests.acceptance.detection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.network.Engine;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.detect.Detections;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.Polarity;
import org.wormbench.detection.ScalePlan;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.network.EngineChoice;
import org.wormbench.runtime.services.Services;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.synthesis.PlateStyle;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class DetectorTest {
  private static final Path FORMATS = Product.ROOT.resolve("tests/formats");

  @TempDir Path folder;

  private static List<ObjectBox> detect(String engine, Frame frame) {
    try (Detector detector =
        new Detector(
            DetectorModel.starter(),
            EngineChoice.named(Services.named(Engine.class, engine), Engine.Use.PREDICTION))) {
      return detector.detect(frame, new ScalePlan(1, Polarity.DARK));
    }
  }

  private Rows table(String name) {
    return Rows.of(folder.resolve("out/" + name + ".csv"));
  }

  @Test
  void aLargePlateIsTiledAndItsEggsAndWormsAreEachFoundOnce() throws IOException {
    Path data = Plates.write(Plates.LAYING, 1400, 1, 1, folder.resolve("data"));
    Run.of("detect", "evaluate", data, "--out", folder.resolve("out")).succeeded();

    Rows metrics = table("metrics");
    assertEquals(List.of("egg", "worm"), metrics.texts("class"));
    Figures.atLeast("eggs, AP", metrics.numbers("ap")[0], 0.9);
    Figures.atLeast("worms, AP", metrics.numbers("ap")[1], 0.8);
    assertEquals(1, metrics.numbers("detections")[0] / metrics.numbers("true_boxes")[0], 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dl4j", "blas"})
  void everyEngineFindsTheSame(String engine) {
    Frame plate = Plates.of(Plates.LAYING, 256, 2).image();
    List<ObjectBox> expected =
        detect("torch", plate).stream().filter(mark -> mark.score() > 0.7).toList();
    List<ObjectBox> found = detect(engine, plate);

    assertTrue(expected.size() > 2);
    expected.forEach(
        mark ->
            assertTrue(
                found.stream()
                    .anyMatch(
                        other ->
                            other.is(mark.label())
                                && other.bounds().iou(mark.bounds()) > 0.85
                                && other.score() > 0.55),
                mark.toString()));
  }

  @Test
  void trainingTeachesNewClassesAndALooserWayToDraw() throws IOException {
    List<PlateStill> plates =
        LongStream.range(10, 20)
            .mapToObj(seed -> Plates.of(Plates.LAYING, 320, seed))
            .map(
                plate ->
                    new PlateStill(
                        plate.image(),
                        plate.marks().stream()
                            .filter(mark -> mark.is(ObjectBox.EGG))
                            .map(mark -> new ObjectBox("=embryo", mark.bounds().grown(4)))
                            .toList(),
                        List.of()))
            .toList();
    Path model = folder.resolve("models/embryos");
    Path data = Plates.write(plates.subList(0, 8), BoxFormat.YOLO, folder.resolve("train"));
    Path test = Plates.write(plates.subList(8, 10), BoxFormat.COCO, folder.resolve("test"));
    Run.of("detect", "train", data, "--out", model, "--samples", 1500)
        .succeeded()
        .said("1 image held back");
    Run.of("detect", "train", data, "--out", model).failed(2, "--overwrite");
    Run.of("detect", "evaluate", test, "--model", model, "--out", folder.resolve("out"))
        .succeeded();

    assertEquals(List.of("'=embryo"), table("metrics").texts("class"));
    Figures.atLeast("AP of the looser boxes", table("metrics").numbers("ap")[0], 0.7);
    Run.of("detect", "evaluate", test, "--out", folder.resolve("out"), "--overwrite")
        .succeeded()
        .said("no class '=embryo'");
    Run.of(
            "detect",
            "run",
            test,
            "--model",
            RecordingFiles.truncate(model, 0.5),
            "--out",
            folder.resolve("run"))
        .failed(2, "damaged");
  }

  @Test
  void aFolderOfAnyImagesIsLabelledAndADamagedOneIsNamed() throws IOException {
    PlateStill plate = Plates.of(Plates.LAYING, 300, 3);
    RecordingFiles.write(
        plate.image(), BufferedImage.TYPE_USHORT_GRAY, folder.resolve("in/deep.png"));
    RecordingFiles.write(
        plate.image(), BufferedImage.TYPE_INT_RGB, folder.resolve("in/colour 2.bmp"));
    Files.writeString(folder.resolve("in/torn.jpg"), "no image");
    Run.of("detect", "run", folder.resolve("in"), "--out", folder.resolve("out"), "--format", "voc")
        .succeeded()
        .said("torn.jpg");

    Rows found = table("detections");
    assertEquals(
        List.of("image", "class", "score", "x_min", "y_min", "x_max", "y_max"),
        found.all().get(0).getParser().getHeaderNames());
    ClassEvaluation.all(
            List.of(plate.marks()),
            List.of(Detections.read(folder.resolve("out")).images().get(1).marks()),
            Optional.empty())
        .forEach(own -> Figures.atLeast("recall of " + own.label(), own.recall(), 0.8));
    assertArrayEquals(
        found.where("image", "deep.png").numbers("score"),
        found.where("image", "colour 2.bmp").numbers("score"),
        0.05);
    assertTrue(Files.readString(folder.resolve("out/labels/deep.xml")).contains("Model-labelled"));
  }

  @Test
  void aRunThatFindsNothingSaysSoWithItsBestScores() throws IOException {
    Path image = folder.resolve("plate.png");
    RecordingFiles.write(
        Plates.of(Plates.LAYING, 256, 2).image(), BufferedImage.TYPE_BYTE_GRAY, image);
    Run.of("detect", "run", image, "--out", folder.resolve("out"), "--min-score", 1)
        .failed(1, "best scores were 0.", "for egg");
    RecordingFiles.write(
        RecordingFiles.frame(90, 70, (x, y) -> 100), BufferedImage.TYPE_BYTE_GRAY, image);
    Run.of("detect", "run", image, "--out", folder.resolve("out"))
        .failed(1, "Nothing in 1 image", "best score");
    assertTrue(Files.notExists(folder.resolve("out")));
  }

  @Test
  void aVideoOfALargeWormGivesItsMovementAtTheScaleThatSuitsIt() throws IOException {
    Clip clip =
        Clip.of(new SimulatedRig(560, 330, 12, 190, 30, 1.6, 3, Set.of()), 5, CrawlMove.FORWARD)
            .keeping(frame -> frame < 9);
    Run.of(
            "detect",
            "run",
            RecordingFiles.video(clip, folder.resolve("worm.mkv")),
            "--every",
            4,
            "--out",
            folder.resolve("boxes"))
        .succeeded()
        .said("3 × worm");
    Run.of("assay", "ageing", folder.resolve("boxes"), "--out", folder.resolve("out")).succeeded();

    assertArrayEquals(
        new double[] {0, 0.4, 0.8},
        Rows.of(folder.resolve("boxes/images.csv")).numbers("time_s"),
        1e-3);
    assertEquals(
        1
            - Bounds.of(clip.truth(0).bounds())
                .grown(8)
                .iou(Bounds.of(clip.truth(8).bounds()).grown(8)),
        table("videos").numbers("movement")[0],
        0.12);
    assertTrue(table("videos").numbers("pixel_change")[0] > 0.1);
  }

  /**
   * The plate slides by under the worm, with tracks, and with eggs that are three times as dark.
   */
  @Test
  void poseFindsAFaintWormAmongDarkerThingsWithTheDetector() throws IOException {
    Clip plain =
        Clip.of(
            new SimulatedRig(256, 100, 12, 190, 135, 1.6, 2, Set.of()),
            6,
            CrawlMove.FORWARD,
            CrawlMove.FORWARD);
    Frame lawn =
        Plates.of(
                new PlateStyle(PlateStyle.Ground.LAWN, false, 100, 8, 0, 25, 0.5, 0.7, 0.02, 0.4),
                384,
                2)
            .image();
    Clip clip =
        Clip.of(
            IntStream.range(0, plain.frameCount())
                .mapToObj(
                    i ->
                        RecordingFiles.frame(
                            256,
                            256,
                            (x, y) ->
                                plain.frames().get(i).level(x, y)
                                    * lawn.level((x + 3 * i) % 384, y + 64)
                                    / 230))
                .toList(),
            Clip.RATE);
    Path video = RecordingFiles.video(clip, folder.resolve("lawn.mkv"));
    Run.of("pose", video, "--segmenter", "detector", "--out", folder.resolve("out")).succeeded();

    Lines found = Lines.in(folder.resolve("out"));
    Figures.atLeast("resolved", found.resolvedShare(), 0.7);
    Figures.atMost("distance, px", Quantiles.median(found.distancesTo(Lines.truthOf(plain))), 2.5);
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("sample frames"));
  }

  @Test
  void trackFollowsACrossingWithTheDetector() throws IOException {
    List<List<Centerline>> whole = Encounter.of(Encounter.Kind.CROSSING, 1).worms();
    BitSet touching = Identities.touching(whole);
    Encounter encounter =
        Encounter.framed(
            whole.stream()
                .map(
                    worm ->
                        worm.subList(
                            Math.max(0, touching.nextSetBit(0) - 12),
                            Math.min(worm.size(), touching.length() + 12)))
                .toList());
    Run.of(
            "track",
            RecordingFiles.video(
                encounter.film(false, 1, Nuisance.DEBRIS), folder.resolve("two.mkv")),
            "--segmenter",
            "detector",
            "--out",
            folder.resolve("out"))
        .succeeded();

    assertEquals(
        List.of(true, true), Identities.of(encounter.worms(), folder.resolve("out")).kept());
  }

  @Test
  void releasedModelsAndDetectionsOpen() {
    DetectorModel model = DetectorModel.read(FORMATS.resolve("detector-1.safetensors"));
    Detections found = Detections.read(FORMATS.resolve("detections-1"));

    assertEquals(
        List.of(List.of("egg", "worm"), Optional.of(0.5)), List.of(model.classes(), model.scale()));
    assertEquals(
        List.of(false, true),
        Stream.of(model, DetectorModel.read(FORMATS.resolve("detector-2.safetensors")))
            .map(own -> own.onePolarity() && own.givesLines())
            .toList());
    assertEquals(
        List.of("plate1.png", "plate2.png"),
        found.images().stream().map(Detections.Image::name).toList());
    assertEquals(
        Rows.of(FORMATS.resolve("detections-1/detections.csv")).all().size(), found.marks().size());
    Run.of("assay", "eggs", FORMATS.resolve("detections-1"), "--out", folder.resolve("out"))
        .succeeded();
  }
}
