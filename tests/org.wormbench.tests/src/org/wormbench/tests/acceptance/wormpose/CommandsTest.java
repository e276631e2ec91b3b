package org.wormbench.tests.acceptance.wormpose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.results.TrainingData;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;
import org.wormbench.wormpose.post.Reconstruction;

/** The eight commands in turn, on a simulated dataset with a briefly trained network. */
class CommandsTest {
  private static final SimulatedRig RIG = new SimulatedRig(110, 64, 11, 190, 30, 1.6, 2, Set.of());
  private static final Clip CLIP =
      Clip.of(RIG, 1, CrawlMove.FORWARD, CrawlMove.FORWARD)
          .labelling(i -> i < 30 || i >= 40, line -> line);
  private static final String VIDEO = "worm #1 é";

  @TempDir static Path folder;

  private static Path experiment;
  private static Path results;
  private static Path eigenworms;

  private static Run run(String command, Object... flags) {
    Stream<Object> loader =
        List.of("datagen", "calibrate").contains(command) ? Stream.of("sample_data") : Stream.of();
    return Run.of(
        Stream.of(
                Stream.of(command),
                loader,
                Stream.of(folder.resolve("plates"), "--work_dir", folder.resolve("work")),
                Stream.of(flags))
            .flatMap(part -> part)
            .toArray());
  }

  @BeforeAll
  static void trainAndPredict() throws IOException {
    experiment = folder.resolve("work/plates");
    results = experiment.resolve("results").resolve(VIDEO);
    RecordingFiles.labelledFolder(CLIP, folder.resolve("plates").resolve(VIDEO));
    RecordingFiles.labelledFolder(CLIP.keeping(i -> i < 10), folder.resolve("plates/other"));
    Files.delete(folder.resolve("plates/other/0003.png"));
    eigenworms =
        Files.write(
            folder.resolve("modes.csv"),
            IntStream.range(0, 100).mapToObj(i -> i < 50 ? "-0.1,0.1" : "0.1,0.1").toList());

    run(
            "datagen",
            "--video_names",
            VIDEO,
            "--image_size",
            32,
            "--num_train_samples",
            9600,
            "--shape_generator",
            "crawl",
            "--temp_dir",
            folder,
            "--num_process",
            2)
        .succeeded();
    run(
            "train",
            "--epochs",
            4,
            "--batch_size",
            64,
            "--optimizer",
            "adam",
            "--learning_rate",
            0.003,
            "--random_seed",
            1)
        .succeeded()
        .said("Trained on 38,400");
    run("predict", "--video_names", VIDEO, "--score_threshold", 0.3).succeeded();
  }

  private static void assertShapes(Path path, String... datasets) {
    try (HdfFile file = new HdfFile(path)) {
      for (String dataset : datasets) {
        String[] parts = dataset.replace("T", Integer.toString(CLIP.frameCount())).split(" ", 2);
        assertEquals(
            parts[1], Arrays.toString(file.getDatasetByPath(parts[0]).getDimensions()), parts[0]);
      }
    }
  }

  @Test
  void theConfigurationHasWormPosesKeysAndNoOther() throws IOException {
    JsonNode config = new ObjectMapper().readTree(experiment.resolve("config.json").toFile());
    assertEquals(
        Set.of(
            "num_train_samples",
            "num_eval_samples",
            "image_shape",
            "dataset_loader",
            "theta_dimensions",
            "resize_factor",
            "video_names",
            "worm_is_lighter"),
        config.properties().stream().map(Map.Entry::getKey).collect(Collectors.toSet()));
    assertEquals("[32,32]", config.get("image_shape").toString());
    assertEquals(0.5, config.get("resize_factor").asDouble(), 0.01);
  }

  @Test
  void predictionsLieOnTheWormInTheRecordingsPixels() {
    Path file = results.resolve("results.h5");
    assertShapes(
        file,
        "original/theta [T, 100]",
        "original/skeletons [T, 49, 2]",
        "unaligned/theta [T, 2, 100]",
        "unaligned/skeletons [T, 2, 49, 2]",
        "unaligned/scores [T, 2]",
        "resolved/theta [T, 100]",
        "resolved/skeletons [T, 49, 2]",
        "resolved/scores [T]");
    Lines found = Lines.read(file, "resolved/skeletons");
    assertTrue(found.resolvedShare() > 0.8, "resolved " + found.resolvedShare());
    assertEquals(1, found.headRightShare(Lines.truthOf(CLIP)));
    assertEquals(0, Quantiles.median(found.distancesTo(Lines.truthOf(CLIP))), 6);
    assertEquals(32, Lines.read(file, "original/skeletons").medianLength(), 1);
  }

  @Test
  void postprocessWritesFourGroupsWithModes() {
    run(
            "postprocess",
            "--eigenworms_matrix_path",
            eigenworms,
            "--interpolator",
            "weighted-spline",
            "--max_gap_size",
            3)
        .succeeded();
    Path path = results.resolve("processed_results.h5");
    assertShapes(
        path,
        "orig/theta [T, 100]",
        "orig/modes [T, 2]",
        "raw/scores [T]",
        "interp/theta [T, 100]",
        "interp/skeletons [T, 1, 49, 2]",
        "smooth/scores [T, 1]",
        "smooth/modes [T, 2]");
    try (HdfFile file = new HdfFile(path)) {
      assertEquals(3, file.getAttribute("max_gap_size").getData());
      assertEquals(Clip.RATE, file.getAttribute("frame_rate").getData());
    }
    run(
            "viz",
            "--results_file",
            "processed_results.h5",
            "--group_name",
            "smooth",
            "--no_draw_original")
        .succeeded();
  }

  @Test
  void vizAndExportWriteTheirArchives() throws IOException {
    run("viz").succeeded();
    run("export").succeeded();
    try (ZipFile images = new ZipFile(results.resolve("images_results.zip").toFile());
        ZipFile wcon = new ZipFile(results.resolve(VIDEO + ".wcon.zip").toFile())) {
      assertEquals(CLIP.frameCount(), images.size());
      assertEquals(
          440, ImageIO.read(images.getInputStream(images.entries().nextElement())).getWidth());
      JsonNode worm =
          new ObjectMapper()
              .readTree(wcon.getInputStream(wcon.getEntry(VIDEO + ".wcon")))
              .at("/data/0");
      assertEquals(
          Lines.read(results.resolve("results.h5"), "resolved/skeletons").resolved().count(),
          worm.get("t").size());
    }
  }

  @Test
  void calibrateAndEvaluateWriteTheirScores() throws IOException {
    run("calibrate", "--video_names", VIDEO, "--num_samples", 9, "--save_images")
        .succeeded()
        .said("median score is 0.9", "suggests --score_threshold");
    assertShapes(
        experiment.resolve("calibration/" + VIDEO + "_calibration.h5"),
        "scores [9]",
        "real_images [9, 64, 64]",
        "synth_images [9, 64, 64]");
    run("evaluate", "--num_samples", 20, "--batch_size", 8, "--eigenworms_matrix_path", eigenworms)
        .succeeded();
    for (Map.Entry<String, Integer> table :
        Map.of(
                "image_score",
                1,
                "angle_error",
                1,
                "theta_labels",
                100,
                "theta_predictions",
                100,
                "modes_error",
                2)
            .entrySet()) {
      assertEquals(
          Collections.nCopies(20, table.getValue()),
          Files.readAllLines(experiment.resolve("evaluation/" + table.getKey() + ".txt")).stream()
              .map(line -> line.split(" ").length)
              .toList());
    }
  }

  @Test
  void eachMistakeGetsItsRemedy() throws IOException {
    Path unlabelled = RecordingFiles.labelledFolder(Clip.crawling(), folder.resolve("unlabelled"));
    Run.of("datagen", "sample_data", unlabelled, "--work_dir", folder)
        .failed(2, "no labelled frame", "wormbench pose");
    Path microns =
        RecordingFiles.labelledFolder(
            Clip.crawling().labelling(i -> true, line -> line.transformed(2, 0, 0)),
            folder.resolve("microns"));
    Run.of("datagen", "sample_data", microns, "--work_dir", folder)
        .failed(2, "No label", "in pixels");
    Run.of("train", unlabelled, "--work_dir", folder).failed(2, "datagen");
    run("datagen").failed(2, "its 9 images");
    run("datagen", "--image_size", 64, "--resize_factor", 2).failed(2, "Give one of them");
    run("predict", "--video_names", "nobody").failed(2, "Choose from: other, " + VIDEO);
    run("predict", "--model_path", results.resolve("results.h5"))
        .failed(2, "not a Wormbench model");
    run(
            "train",
            "--config",
            Files.writeString(folder.resolve("bad.json"), "{\"image_shape\": [4, 4]}"))
        .failed(2, "image_shape");
    run("viz", "--group_name", "smooth").failed(2, "no group 'smooth'");
    run("postprocess", "--poly_order", 9).failed(2, "less than --smoothing_window");
    run(
            "postprocess",
            "--eigenworms_matrix_path",
            Files.writeString(folder.resolve("short.csv"), "1,0\n0,1\n"))
        .failed(2, "2 rows");
    Run.of(
            "pose",
            unlabelled,
            "--out",
            folder,
            "--model",
            experiment.resolve("models/best.safetensors"))
        .failed(2, "a model for 'wormpose-angles'");
  }

  @Test
  void trainingDataOfVersionOneStillOpens() {
    TrainingData data =
        TrainingData.read(Product.ROOT.resolve("tests/formats/training-data-1/frames.h5"));
    assertEquals(
        List.of(2, 1, "mixture", "warp"),
        List.of(
            data.frames().size(),
            data.postures().size(),
            data.shapeGenerator(),
            data.synthesizer()));
    assertTrue(Reconstruction.ofOwnLabel(data.frames().get(1), 100).score() > 0.9);
  }
}
