package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.network.Engine;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.ModelFile;
import org.wormbench.network.Predictor;
import org.wormbench.network.TrainingTask;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.ToyNetworks;

class ModelFileTest {
  private static final Path VERSION_ONE =
      Product.ROOT.resolve("tests/formats/model-1/checkpoint.safetensors");

  @TempDir Path folder;

  private void assertRefused(byte[] bytes, String phrase) throws IOException {
    Path file = Files.write(folder.resolve("model"), bytes);
    String message =
        assertThrows(InputException.class, () -> ModelFile.read(file, ToyNetworks.TASK))
            .getMessage();
    assertTrue(message.contains(phrase), message);
  }

  private static byte[] edited(String from, String to) throws IOException {
    String text = Files.readString(VERSION_ONE, StandardCharsets.ISO_8859_1);
    assertTrue(text.contains(from), from);
    return text.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void aCheckpointOfVersionOneStillKnowsWhatItLearnt() {
    Checkpoint state = ModelFile.readCheckpoint(VERSION_ONE, ToyNetworks.TASK);
    assertEquals(120, state.steps());
    List<TrainingTask.Example> examples = ToyNetworks.trainingTask().validation();
    try (Predictor predictor =
        new Predictor(
            state.model(),
            EngineChoice.named(ToyNetworks.engine("blas"), Engine.Use.PREDICTION),
            Engine.Precision.FULL)) {
      List<float[]> outputs =
          predictor.predict(examples.stream().map(TrainingTask.Example::image).toList());
      double loss =
          IntStream.range(0, outputs.size())
              .mapToDouble(
                  i ->
                      ToyNetworks.trainingTask()
                          .loss()
                          .of(outputs.get(i), examples.get(i).target(), new float[2]))
              .average()
              .orElseThrow();
      assertEquals(state.last().validationLoss(), loss, 0.002);
    }
  }

  @Test
  void aForeignOrNewerModelIsNamedAsSuch() throws IOException {
    assertRefused(
        Files.readAllBytes(Product.ROOT.resolve("tests/formats/pose-1/poses.h5")),
        "not a Wormbench model");
    assertRefused(new byte[0], "not a Wormbench model");
    assertRefused(edited("wormbench-model", "somebody-elses!"), "not a Wormbench model");
    assertRefused(
        edited("\"format_version\":\"1\"", "\"format_version\":\"2\""), "newer Wormbench");
    assertRefused(edited("\"toy\"", "\"egg\""), "a model for 'egg'");
  }

  @Test
  void aDamagedModelIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(VERSION_ONE);
    assertRefused(Arrays.copyOf(bytes, 100), "cut short");
    assertRefused(Arrays.copyOf(bytes, bytes.length - 4), "cut short");
    assertRefused(edited("max_pool", "java.Evl"), "unknown kind of layer");
    assertRefused(edited("\\\"filters\\\":4", "\\\"filters\\\":5"), "damaged");
    bytes[bytes.length - 9] ^= 1;
    assertRefused(bytes, "numbers have changed");
  }

  @Test
  void anyChangedByteIsRefusedClearlyOrIsHarmless() throws IOException {
    byte[] bytes = Files.readAllBytes(VERSION_ONE);
    float[] weights = ModelFile.read(VERSION_ONE, ToyNetworks.TASK).weights();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(4000)] = (byte) random.nextInt(32, 127);
      try {
        assertArrayEquals(weights, ModelFile.read(damaged, "model", ToyNetworks.TASK).weights());
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 200);
  }
}
