package org.wormbench.commands.strain;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.network.Model;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.learn.FeatureSoftmax;
import org.wormbench.strain.learn.NoveltyScore;
import org.wormbench.strain.learn.StrainModel;
import org.wormbench.strain.learn.StrainSamples;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.PreparedRecording;
import org.wormbench.strain.maps.Preprocessing;

/** Trains a classifier of strains on all of some recordings. */
@Component(service = Command.class)
public final class StrainTrainCommand extends Command<StrainTrainCommand.Options> {
  /** The name of the command. */
  public static final String NAME = "strain train";

  /** The name of a model in a folder. */
  public static final String FILE = "strains.safetensors";

  /** This share of the time is kept for starting the engine and writing the model. */
  private static final double RESERVE = 0.05;

  /** The command's settings. */
  public record Options(
      IndexSettings listing,
      @Setting(
              flag = "--out",
              label = "New model",
              placeholder = "MODEL",
              help = "The file for the model. In a folder that exists, it is strains.safetensors.")
          Path out,
      @Setting(
              flag = "--embedding",
              label = "Embedding",
              placeholder = "KIND",
              byDefault = "eigenworms",
              help = LearningSettings.EMBEDDING_HELP)
          Embedding embedding,
      @Setting(
              flag = "--minutes",
              label = "Minutes",
              placeholder = "M",
              min = 0.001,
              max = 100_000,
              byDefault = "10",
              help = "Train for at most this long.")
          double minutes,
      LearningSettings learning,
      @Setting(flag = "--overwrite", label = "Overwrite", help = "Replace a model of that name.")
          boolean overwrite) {}

  /** Declares the command. */
  public StrainTrainCommand() {
    super(
        NAME,
        150,
        Options.class,
        "Trains a classifier of strains on all the recordings of a table. 'strain evaluate' tells how good it will be.");
  }

  @Override
  public String familyHelp() {
    return "Tells strains apart by how they move.";
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    ModelLocation place = ModelLocation.of(settings.out(), FILE);
    place.requireRoom(settings.overwrite());
    LearningSettings learning = settings.learning();
    IndexTable table = IndexTable.read(settings.listing().index(), true);
    if (UserPaths.isSameFile(place.file(), table.path())) {
      throw new InputException(
          "The model would replace " + table.path() + ".", "Choose another name for --out.");
    }
    List<String> strains = table.strains(2);
    Optional<Model> autoencoder = learning.autoencoderFor(List.of(settings.embedding()));
    RecordingReader recordingReader = new RecordingReader(table, settings.listing());
    Preprocessing preparation = recordingReader.forTraining(learning.rate());
    List<Embedding> seen = learning.seen(List.of(settings.embedding()));
    List<PreparedRecording> recordings;
    try (MapEmbedder embedder =
        MapEmbedder.of(
            preparation,
            seen,
            autoencoder,
            () -> learning.engine().choose(Engine.Use.PREDICTION))) {
      recordings = recordingReader.readAll(embedder, progress);
    }
    StrainSamples labelled = StrainSamples.of(recordings, table.labels(strains), i -> true);
    FeatureSoftmax baseline = FeatureSoftmax.fit(labelled, progress);
    double left =
        settings.minutes() * (1 - RESERVE)
            - Duration.between(started, Instant.now()).toMillis() / 60e3;
    List<List<Model>> networks =
        learning.train(
            seen.stream()
                .map(embedding -> new LearningSettings.TrainingJob(labelled, embedding))
                .toList(),
            Optional.of(Math.max(left, settings.minutes() / 2)),
            progress);
    double slowest =
        recordings.stream().mapToDouble(PreparedRecording::framesPerSecond).min().orElseThrow();
    StrainModel.Details details =
        new StrainModel.Details(
            strains,
            settings.embedding(),
            learning.classifier(),
            preparation,
            baseline,
            NoveltyScore.fit(labelled, baseline),
            slowest);
    StrainModel model =
        new StrainModel(details, networks.stream().flatMap(List::stream).toList(), autoencoder);
    AtomicFile.write(place.file(), model::write);
    return new Outcome(
        Lists.concat(
            recordingReader.warnings(),
            ConfoundWarnings.warnings(table, recordings, table.labels(strains))),
        List.of(
            Words.format(
                "Trained on %s of %s. 'strain evaluate' tells how often it is right.",
                Words.count(recordings.size(), "recording"), Words.some(strains)),
            "Model: " + place.file()));
  }
}
