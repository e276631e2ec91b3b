package org.wormbench.commands.training;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.network.Checkpoint;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.ModelTrainer;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.FolderLock;
import org.wormbench.runtime.text.Words;

/** The files of one training, which are brought up to date after each round. */
public final class TrainingFolder implements AutoCloseable {
  /** The model with the lowest validation loss. */
  public static final String BEST = "best.safetensors";

  /** The latest model, with the optimiser's state. */
  public static final String CHECKPOINT = "checkpoint.safetensors";

  private static final String CURVE = "loss.html";

  private final Path folder;
  private final FolderLock lock;

  private TrainingFolder(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Takes a folder for this training alone. The lock ends with the process, however that ends. */
  public static TrainingFolder claim(Path folder) {
    try {
      Files.createDirectories(folder);
      return new TrainingFolder(
          folder,
          FolderLock.attempt(folder.resolve(".lock"))
              .orElseThrow(
                  () ->
                      new InputException(
                          "Another training is running in " + folder + ".",
                          "Wait for it, or choose another folder.")));
    } catch (IOException e) {
      throw new InputException(
          "Models cannot be written to " + folder + " (" + Words.cause(e) + ").",
          "Choose another folder.",
          e);
    }
  }

  /**
   * Goes on from the folder's checkpoint, or else starts from a new model, and says how it went.
   */
  public Outcome train(Model untrained, ModelTrainer training, Progress progress) {
    Checkpoint start =
        Files.exists(folder.resolve(CHECKPOINT))
            ? ModelFile.readCheckpoint(folder.resolve(CHECKPOINT), untrained.task())
            : Checkpoint.startingFrom(untrained);
    if (!start.model().graph().equals(untrained.graph())) {
      throw new InputException(
          folder + " holds a checkpoint of another network, or for another image size.",
          "Move that folder away to start anew.");
    }
    progress.note(training.choice().account());
    if (start.samples() > 0) {
      progress.note(
          Words.format("Going on from the checkpoint after %,d samples.", start.samples()));
    }
    Checkpoint end =
        training.run(
            start,
            state -> {
              save(state);
              LossPoint.tell(progress, state.curve());
            },
            progress);
    double seconds =
        end.curve().stream()
            .skip(start.curve().size())
            .mapToDouble(Checkpoint.Round::seconds)
            .sum();
    return new Outcome(
        List.of(),
        List.of(
            end.samples() == start.samples()
                ? "The training was already complete."
                : Words.format(
                    "Trained on %,d samples, at %,.0f a second.",
                    end.samples() - start.samples(), (end.samples() - start.samples()) / seconds),
            Words.format(
                "Best model, with a validation loss of %.4f: %s",
                end.best().validationLoss(), folder.resolve(BEST)),
            "Loss curve: " + folder.resolve(CURVE)));
  }

  /** The best model is saved first, so that a checkpoint never refers to an unsaved one. */
  private void save(Checkpoint state) {
    if (state.best().equals(state.last())) {
      AtomicFile.write(folder.resolve(BEST), file -> ModelFile.write(state.model(), file));
    }
    AtomicFile.write(folder.resolve(CHECKPOINT), file -> ModelFile.write(state, file));
    AtomicFile.write(folder.resolve("loss.csv"), file -> LossCurve.writeTable(state, file));
    AtomicFile.write(folder.resolve(CURVE), file -> LossCurve.writePage(state, file));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
