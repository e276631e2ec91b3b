package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.training.TrainingFolder;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelTrainer;
import org.wormbench.network.TrainingSchedule;
import org.wormbench.network.TrainingTask;
import org.wormbench.pose.network.PoseHypotheses;
import org.wormbench.tests.support.ToyNetworks;
import org.wormbench.wormpose.AngleModel;

class TrainingTest {
  @TempDir Path folder;

  private Outcome train(Path where, ModelTrainer training, Progress progress) throws IOException {
    try (TrainingFolder claimed = TrainingFolder.claim(where)) {
      return claimed.train(ToyNetworks.model(), training, progress);
    }
  }

  private static Checkpoint checkpoint(Path where) {
    return ModelFile.readCheckpoint(where.resolve(TrainingFolder.CHECKPOINT), ToyNetworks.TASK);
  }

  @Test
  void anInterruptedTrainingGoesOnToTheVerySameModel() throws IOException {
    ModelTrainer training = ToyNetworks.training("torch", 3840, 0.02);
    Path broken = folder.resolve("broken");
    Progress impatient =
        new Progress() {
          @Override
          public boolean isCancelled() {
            return Files.exists(broken.resolve("loss.html"));
          }
        };
    assertThrows(CancellationException.class, () -> train(broken, training, impatient));
    assertEquals(1280, checkpoint(broken).samples());

    train(broken, training, Progress.NONE);
    train(folder, training, Progress.NONE);
    assertArrayEquals(checkpoint(folder).model().weights(), checkpoint(broken).model().weights());
    assertEquals(4, Files.readAllLines(broken.resolve("loss.csv")).size());
    assertTrue(
        train(broken, training, Progress.NONE).summary().get(0).contains("already complete"));
  }

  @Test
  void keepsTheModelThatValidatesBestAndNotTheLast() throws IOException {
    train(folder, ToyNetworks.training("torch", 3840, 0.02), Progress.NONE);
    byte[] best = Files.readAllBytes(folder.resolve(TrainingFolder.BEST));
    ModelTrainer longer = ToyNetworks.training("torch", 5120, 0.02);
    List<TrainingTask.Example> misleading =
        longer.trainingTask().validation().stream()
            .map(each -> new TrainingTask.Example(each.image(), new float[] {9, 9}))
            .toList();
    train(
        folder,
        new ModelTrainer(
            new TrainingTask(
                longer.trainingTask().examples(), longer.trainingTask().loss(), misleading),
            longer.schedule(),
            longer.choice(),
            2),
        Progress.NONE);
    assertEquals(5120, checkpoint(folder).samples());
    assertArrayEquals(best, Files.readAllBytes(folder.resolve(TrainingFolder.BEST)));
  }

  @Test
  void aDivergingLossIsAnErrorAndSparesTheCheckpoint() throws IOException {
    train(folder, ToyNetworks.training("torch", 1280, 0.02), Progress.NONE);
    byte[] before = Files.readAllBytes(folder.resolve(TrainingFolder.CHECKPOINT));
    String message =
        assertThrows(
                WormbenchException.class,
                () -> train(folder, ToyNetworks.training("torch", 3840, 500), Progress.NONE))
            .getMessage();
    assertTrue(message.contains("diverged") && message.contains("lower learning rate"), message);
    assertArrayEquals(before, Files.readAllBytes(folder.resolve(TrainingFolder.CHECKPOINT)));
  }

  @Test
  void theTimeBudgetEndsATrainingThatHasSamplesLeft() throws IOException {
    ModelTrainer endless =
        new ModelTrainer(
            ToyNetworks.trainingTask(),
            new TrainingSchedule(
                Long.MAX_VALUE / 2, Optional.of(0.002), 1_000_000_000, 32, 0.01, 0.4, 1),
            ToyNetworks.training("torch", 1, 1).choice(),
            2);
    train(folder, endless, Progress.NONE);
    assertEquals(1, checkpoint(folder).curve().size());
  }

  @Test
  void twoTrainingsCannotShareAFolder() throws IOException {
    try (TrainingFolder first = TrainingFolder.claim(folder)) {
      assertTrue(
          assertThrows(InputException.class, () -> TrainingFolder.claim(folder))
              .getMessage()
              .contains("Another training"));
      first.train(ToyNetworks.model(), ToyNetworks.training("torch", 32, 0.01), Progress.NONE);
    }
  }

  @Test
  void theGradientOfEachLossAgreesWithFiniteDifferences() {
    Random random = new Random(5);
    Centerline line = Centerline.ofAngles(random.doubles(24, 0, 2).toArray(), 40);
    assertSlope(PoseHypotheses::loss, PoseHypotheses.OUTPUTS, PoseHypotheses.target(line), random);
    assertSlope(AngleModel::loss, 50, PoseHypotheses.target(line), random);
  }

  private static void assertSlope(TrainingTask.Loss loss, int size, float[] target, Random random) {
    float[] output = new float[size];
    float[] gradient = new float[size];
    for (int i = 0; i < size; i++) {
      output[i] = (float) random.nextGaussian();
    }
    double before = loss.of(output, target, gradient);
    for (int i = 0; i < size; i++) {
      float[] moved = output.clone();
      moved[i] += 1e-3f;
      assertEquals(
          (loss.of(moved, target, new float[size]) - before) / 1e-3,
          gradient[i],
          2e-4,
          "output " + i);
    }
  }
}
