package org.wormbench.workflow.strain;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.network.Model;
import org.wormbench.strain.learn.Baseline;
import org.wormbench.strain.learn.Labelled;
import org.wormbench.strain.learn.Novelty;
import org.wormbench.strain.learn.StrainModel;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.Preparation;
import org.wormbench.strain.maps.Specimen;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.AtomicFile;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.settings.Setting;
import org.wormbench.workflow.training.ModelPlace;

/** Trains a classifier of strains on all of some recordings. */
public record StrainTrainWorkflow(Services services)
    implements Workflow<StrainTrainWorkflow.Choices> {
  /** The name of the command. */
  public static final String NAME = "strain train";

  /** The name of a model in a folder. */
  public static final String FILE = "strains.safetensors";

  /** This share of the time is kept for starting the engine and writing the model. */
  private static final double RESERVE = 0.05;

  /** What a user can set. */
  public record Choices(
      Listing listing,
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
              help = Learning.EMBEDDING_HELP)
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
      Learning learning,
      @Setting(flag = "--overwrite", label = "Overwrite", help = "Replace a model of that name.")
          boolean overwrite) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String help() {
    return "Trains a classifier of strains on all the recordings of a table. 'strain evaluate' tells how good it will be.";
  }

  @Override
  public Class<Choices> settings() {
    return Choices.class;
  }

  @Override
  public Outcome run(Choices settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    ModelPlace place = ModelPlace.of(settings.out(), FILE);
    place.requireRoom(settings.overwrite());
    Learning learning = settings.learning();
    IndexTable table = IndexTable.read(settings.listing().index(), true);
    if (Input.isSameFile(place.file(), table.path())) {
      throw new InputException(
          "The model would replace " + table.path() + ".", "Choose another name for --out.");
    }
    List<String> strains = table.strains(2);
    Optional<Model> autoencoder = learning.autoencoderFor(List.of(settings.embedding()));
    Intake intake = new Intake(table, settings.listing(), services);
    Preparation preparation = intake.forTraining(learning.rate());
    List<Embedding> seen = learning.seen(List.of(settings.embedding()));
    List<Specimen> specimens;
    try (Embedder embedder =
        Embedder.of(
            preparation,
            seen,
            autoencoder,
            () -> learning.engine().choose(services, Engine.Use.PREDICTION))) {
      specimens = intake.readAll(embedder, progress);
    }
    Labelled labelled = Labelled.of(specimens, table.labels(strains), i -> true);
    Baseline baseline = Baseline.fit(labelled, progress);
    double left =
        settings.minutes() * (1 - RESERVE)
            - Duration.between(started, Instant.now()).toMillis() / 60e3;
    List<List<Model>> networks =
        learning.train(
            seen.stream().map(embedding -> new Learning.Lesson(labelled, embedding)).toList(),
            Optional.of(Math.max(left, settings.minutes() / 2)),
            services,
            progress);
    StrainModel model =
        new StrainModel(
            new StrainModel.Details(
                strains,
                settings.embedding(),
                learning.classifier(),
                preparation,
                baseline,
                Novelty.fit(labelled, baseline),
                specimens.stream().mapToDouble(Specimen::framesPerSecond).min().orElseThrow()),
            networks.stream().flatMap(List::stream).toList(),
            autoencoder);
    AtomicFile.write(place.file(), model::write);
    return new Outcome(
        Stream.concat(
                intake.warnings().stream(),
                Confounds.warnings(table, specimens, table.labels(strains)).stream())
            .toList(),
        List.of(
            Words.format(
                "Trained on %s of %s. 'strain evaluate' tells how often it is right.",
                Words.count(specimens.size(), "recording"), Words.some(strains)),
            "Model: " + place.file()));
  }
}
