package org.wormbench.commands.strain;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.TrainingLoop;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.learn.Autoencoder;
import org.wormbench.strain.learn.ClassifierKind;
import org.wormbench.strain.learn.MapTraining;
import org.wormbench.strain.learn.StrainSamples;
import org.wormbench.strain.maps.Embedding;

/** The classifier's training settings, shared by training and evaluation. */
public record LearningSettings(
    @Setting(
            flag = "--classifier",
            label = "Classifier",
            placeholder = "KIND",
            byDefault = "ensemble",
            help =
                "'network': the paper's. 'baseline': a softmax on hand-defined features, which takes seconds. 'ensemble': the mean of both.")
        ClassifierKind classifier,
    @Setting(
            flag = "--autoencoder",
            label = "Autoencoder",
            help = "A model of 'strain autoencoder', for that embedding.")
        Optional<Path> autoencoder,
    @Setting(
            flag = "--rate",
            label = "Common frame rate",
            placeholder = "F",
            min = 2,
            max = 25,
            help =
                "Keep only this many frames a second of every recording, so that the camera cannot give a strain away.")
        Optional<Double> rate,
    @Setting(
            flag = "--plain",
            label = "No augmentation",
            help = "Train as the paper does, without mirroring, time warping and made-up gaps.")
        boolean plain,
    @Setting(
            flag = "--samples",
            label = "Samples",
            min = 1,
            help =
                "How many maps of 41 s each network is trained on. By default 8,000 for each strain.")
        Optional<Integer> samples,
    @Setting(
            flag = "--seed",
            label = "Seed",
            byDefault = "1",
            help = "The seed of all that is random.")
        int seed,
    EngineSetting engine) {
  /** The help of the setting of the embedding. */
  static final String EMBEDDING_HELP =
      "What the network sees of a posture: angles, eigenworms or autoencoder.";

  /** A model has this many networks, which differ in their seed. */
  static final int MEMBERS = 2;

  private static final int SAMPLES_A_STRAIN = 8000;

  /** The training of one model's networks. */
  record TrainingJob(StrainSamples labelled, Embedding embedding) {}

  /** The embeddings among these that need a network. */
  List<Embedding> seen(List<Embedding> embeddings) {
    return classifier == ClassifierKind.BASELINE
        ? List.of()
        : embeddings.stream().distinct().toList();
  }

  /** The autoencoder, if one of some embeddings needs it. */
  Optional<Model> autoencoderFor(List<Embedding> embeddings) {
    if (embeddings.contains(Embedding.AUTOENCODER) != autoencoder.isPresent()) {
      throw new InputException(
          "--embedding autoencoder and --autoencoder go together.",
          "Give both or neither. 'strain autoencoder' trains one.");
    }
    Optional<Model> model =
        autoencoder.map(
            path ->
                ModelFile.read(
                    ModelLocation.of(path, AutoencoderCommand.FILE).file(), Autoencoder.TASK));
    if (!model.stream().allMatch(Autoencoder::isOne)) {
      throw new InputException(
          autoencoder.orElseThrow() + " has other layers than an autoencoder.", "Train it again.");
    }
    return model;
  }

  /** Trains each job's networks, one core for each, within a total time in minutes. */
  List<List<Model>> train(
      List<TrainingJob> trainingJobs, Optional<Double> minutes, Progress progress) {
    if (trainingJobs.isEmpty()) {
      return List.of();
    }
    EngineChoice choice = engine.choose(Engine.Use.TRAINING);
    progress.note(choice.account());
    int count = trainingJobs.size() * MEMBERS;
    progress.begin(
        "Training " + Words.count(count, "network"), (long) count * TrainingLoop.PROGRESS_STEPS);
    try (Workers workers =
        new Workers(
            choice.accelerated() ? 1 : Runtime.getRuntime().availableProcessors(), progress)) {
      double turns = Math.ceil(count / (double) workers.threads());
      List<Model> all =
          workers.map(
              count,
              i -> {
                TrainingJob trainingJob = trainingJobs.get(i / MEMBERS);
                int maps =
                    samples.orElse(SAMPLES_A_STRAIN * trainingJob.labelled().byStrain().size());
                return new MapTraining(
                        trainingJob.embedding(),
                        !plain,
                        maps,
                        minutes.map(total -> total / turns),
                        seed)
                    .train(
                        trainingJob.labelled(),
                        i % MEMBERS,
                        choice,
                        new SubtaskProgress(progress, true));
              });
      return IntStream.range(0, trainingJobs.size())
          .mapToObj(i -> all.subList(i * MEMBERS, (i + 1) * MEMBERS))
          .toList();
    }
  }
}
