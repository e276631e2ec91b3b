package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.network.Batch;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Network;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.network.Model;
import org.wormbench.runtime.services.Services;
import org.wormbench.segmentation.looks.DnnPredictor;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetModel;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.SimulatedPlate;

class LooksNetworkTest {
  @Test
  void openCvGivesWhatAnEngineGives() {
    Model model = UnetModel.builtIn();
    Extent extent = model.graph().input();
    SplittableRandom random = new SplittableRandom(1);
    float[] input = new float[extent.size()];
    for (int i = 0; i < input.length; i++) {
      input[i] = random.nextFloat(-1, 1);
    }
    try (Network network =
        Services.named(Engine.class, "blas").load(model.graph(), Engine.Precision.FULL)) {
      network.setWeights(model.weights());
      assertArrayEquals(
          network.predict(new Batch(extent, input)).values(),
          new DnnPredictor(model).predict(extent, input),
          2e-3f);
    }
  }

  @Test
  void aWormAcrossTwoTilesIsOneSighting() {
    Centerline worm = Clip.crawling().truth(0).transformed(0.5, 140, 140);
    Frame frame =
        new SimulatedPlate(
                List.of(List.of(worm)),
                10,
                new SimulatedRig(400, 65, 12, 190, 30, 1.6, 3, Set.of()),
                1)
            .frame(0)
            .orElseThrow();
    List<NetworkObject> seen =
        UnetRunner.builtIn()
            .look(frame, Plane.whole(frame), 1, -1, OptionalDouble.of(100))
            .detectedObjects();
    assertEquals(1, seen.size());
    assertTrue(
        seen.get(0).box().contains(200, 200) && seen.get(0).box().grown(3).encloses(worm.bounds()));
  }

  @Test
  void aModelIsTrainedOnOutlinedImagesAndIsThenUsed(@TempDir Path folder) throws IOException {
    Path rig = folder.resolve("real/rig");
    RecordingFiles.write(
        RecordingFiles.frame(
            120, 120, (x, y) -> x >= 20 && x < 100 && Math.abs(y - 60) < 4 ? 40 : 200),
        BufferedImage.TYPE_BYTE_GRAY,
        rig.resolve("a.png"));
    Files.writeString(
        rig.resolve("labels.json"),
        """
        {"categories": [{"id": 1, "name": "worm"}],
         "images": [{"id": 1, "file_name": "a.png", "all_worms_labelled": true}],
         "annotations": [{"image_id": 1, "category_id": 1, "segmentation": [[20, 57, 100, 57, 100, 64, 20, 64]]}]}
        """);
    Path out = folder.resolve("model");
    Run.of("pretrain-segmenter", "--out", out, "--real", folder.resolve("real"), "--samples", 32)
        .succeeded()
        .said("Trained on 32 samples");
    // So young a network sees no worm where the built-in one does.
    Path video =
        RecordingFiles.video(
            Clip.crawling().keeping(frame -> frame < 3), folder.resolve("worm.mkv"));
    Run.of(
            "pose",
            video,
            "--out",
            folder.resolve("results"),
            "--segmenter-model",
            out.resolve("best.safetensors"))
        .failed(1, "No worm");

    Files.delete(rig.resolve("a.png"));
    Run.of("pretrain-segmenter", "--out", out, "--real", folder.resolve("real"))
        .failed(2, "a.png is missing");
    Files.writeString(
        rig.resolve("labels.json"),
        Files.readString(rig.resolve("labels.json")).replace("\"worm\"", "\"Wurm\""));
    Run.of("pretrain-segmenter", "--out", out, "--real", folder.resolve("real"))
        .failed(2, "no category 'worm'");
  }
}
