package org.wormbench.commands.strain;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.network.Model;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.OutputSettings;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.check.StratifiedFolds;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.strain.maps.MotionFeatures;
import org.wormbench.strain.maps.PreparedRecording;
import org.wormbench.strain.maps.Preprocessing;

/** Measures by cross-validation how well strains can be told apart. */
@Component(service = Command.class)
public final class StrainEvaluateCommand extends Command<StrainEvaluateCommand.Options> {
  /** The name of the command. */
  public static final String NAME = "strain evaluate";

  private static final String FEATURES = "features.csv";

  /** The unit that a fold leaves out. */
  public enum Unit {
    /** A recording, with all its worms. */
    RECORDING,
    /** All the recordings of a day. */
    DATE
  }

  /** The command's settings. */
  public record Options(
      IndexSettings listing,
      OutputSettings destination,
      @Setting(
              flag = "--embedding",
              label = "Embeddings",
              placeholder = "KIND",
              help =
                  LearningSettings.EMBEDDING_HELP
                      + " Give it several times to compare them. By default, eigenworms.")
          List<Embedding> embeddings,
      @Setting(
              flag = "--by",
              label = "Leave out by",
              placeholder = "UNIT",
              byDefault = "recording",
              help = "'recording', or 'date' to keep all recordings of a day in one fold.")
          Unit unit,
      @Setting(
              flag = "--folds",
              label = "Folds",
              placeholder = "K",
              min = 2,
              byDefault = "5",
              help =
                  "How many parts are left out in turn. With as many as there are recordings, each is left out alone.")
          int folds,
      @Setting(
              flag = "--shuffle",
              label = "Shuffle the strains",
              help =
                  "A control: deal the strains out at random, so that the accuracy should fall to chance.")
          boolean shuffle,
      @Setting(
              flag = "--minutes",
              label = "Minutes",
              placeholder = "M",
              min = 0.001,
              max = 100_000,
              help = "Train for at most this long, over all folds.")
          Optional<Double> minutes,
      LearningSettings learning) {}

  /** Declares the command. */
  public StrainEvaluateCommand() {
    super(
        NAME,
        170,
        Options.class,
        "Cross-validates on the recordings of a table, to tell whether their strains move differently. Writes accuracy.csv, predictions.csv, stretches.csv, figures and report.html.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    List<String> sheets =
        Stream.concat(
                PredictionTables.SHEETS.stream(),
                Stream.of(MethodAccuracy.ACCURACY, MethodAccuracy.CONFUSION, FEATURES))
            .toList();
    try (ResultFolder folder =
        settings
            .destination()
            .claim(
                NAME, Report.names(sheets, List.of(PredictionTables.MAP, MethodAccuracy.FIGURE)))) {
      LearningSettings learning = settings.learning();
      IndexTable listed = IndexTable.read(settings.listing().index(), true);
      settings.listing().protect(listed, folder);
      List<String> strains = listed.strains(3);
      IndexTable table = settings.shuffle() ? listed.shuffled(strains, learning.seed()) : listed;
      int[] folds = folds(table, strains, settings);
      List<Embedding> asked =
          settings.embeddings().isEmpty() ? List.of(Embedding.EIGENWORMS) : settings.embeddings();
      Optional<Model> autoencoder = learning.autoencoderFor(asked);
      RecordingReader recordingReader = new RecordingReader(table, settings.listing());
      Preprocessing preparation = recordingReader.forTraining(learning.rate());
      List<PreparedRecording> preparedAll;
      try (MapEmbedder embedder =
          MapEmbedder.of(
              preparation,
              learning.seen(asked),
              autoencoder,
              () -> learning.engine().choose(Engine.Use.PREDICTION))) {
        preparedAll = recordingReader.readAll(embedder, progress);
      }
      CrossValidation validation =
          new CrossValidation(table, preparedAll, table.labels(strains), folds);
      List<MethodAccuracy> trials =
          validation.run(learning.seen(asked), learning, settings.minutes(), progress);
      MethodAccuracy chosen = trials.get(0);
      PredictionTables verdicts = new PredictionTables(chosen.verdicts(), strains, progress);
      Report report =
          report(settings, validation, strains, trials, verdicts)
              .warnings(recordingReader.warnings());
      verdicts.illustrate(report, asked.get(0), preparation);
      return report.publish(
          folder,
          PredictionTables.record(NAME, started, settings, table),
          trials.stream()
                  .map(trial -> trial.name() + ": " + trial.account(1))
                  .collect(Collectors.joining("; ", "Right, with 95% intervals: ", "."))
              + Words.format(" Guessing gets %.0f%%.", 100 * chosen.chance()),
          progress);
    }
  }

  /** Refuses folds that would leave a strain with nothing to be trained on. */
  private static int[] folds(IndexTable table, List<String> strains, Options settings) {
    List<IndexTable.Listed> rows = table.rows();
    boolean byDate = settings.unit() == Unit.DATE;
    rows.stream()
        .filter(row -> byDate && row.date().isEmpty())
        .findFirst()
        .ifPresent(
            row -> {
              throw table.problem(
                  row,
                  row.file() + " has no date",
                  "Give each recording one in a column 'date', or leave out --by date.");
            });
    int[] labels = table.labels(strains);
    int[] folds =
        StratifiedFolds.of(
            labels,
            rows.stream().map(row -> byDate ? row.date() : row.file()).toList(),
            settings.folds(),
            settings.learning().seed());
    for (int i = 0; i < labels.length; i++) {
      int own = i;
      if (IntStream.range(0, labels.length)
          .noneMatch(other -> labels[other] == labels[own] && folds[other] != folds[own])) {
        throw table.problem(
            rows.get(i),
            "the strain '" + rows.get(i).strain() + "' has all its dates in one fold",
            "Record it on another day too, give more --folds, or leave out --by date.");
      }
    }
    return folds;
  }

  private static Report report(
      Options settings,
      CrossValidation validation,
      List<String> strains,
      List<MethodAccuracy> trials,
      PredictionTables verdicts) {
    MethodAccuracy chosen = trials.get(0);
    CsvTable<Integer> features =
        new CsvTable<>(
                FEATURES,
                "A row for each recording, with the baseline's features.",
                () -> IntStream.range(0, validation.labels().length).boxed())
            .text("file", "The recording.", i -> validation.table().rows().get(i).file())
            .text("listed_strain", "Its strain.", i -> validation.table().rows().get(i).strain());
    MotionFeatures.NAMES.forEach(
        name ->
            features.number(
                name,
                MotionFeatures.meaning(name),
                i ->
                    validation
                        .preparedAll()
                        .get(i)
                        .features()[MotionFeatures.NAMES.indexOf(name)]));
    CsvTable<Integer> withFolds =
        verdicts
            .predictions()
            .number(
                "fold", 0, "The part in which it was left out.", i -> validation.folds()[i] + 1);
    List<Fact> headlines =
        List.of(
            new Fact(
                "recordings right, when left out by "
                    + settings.unit().name().toLowerCase(Locale.ROOT),
                chosen.right(1) + " of " + validation.labels().length),
            new Fact("by guessing", Words.format("%.0f%%", 100 * chosen.chance())),
            new Fact("strains", Integer.toString(strains.size())));
    return new Report("Strains", UserPaths.nameOf(validation.table().path()), settings)
        .following(PredictionTables.SOURCE)
        .headlines(headlines)
        .warnings(
            settings.shuffle()
                ? List.of("The strains were shuffled, so this is a control and no result.")
                : List.of())
        .warnings(
            ConfoundWarnings.warnings(
                validation.table(), validation.preparedAll(), validation.labels()))
        .warnings(verdicts.warnings())
        .draw(() -> List.of(chosen.figure(strains), verdicts.map()))
        .grids(
            List.of(
                MethodAccuracy.grid(trials, strains.size()),
                chosen.confusionGrid(strains),
                verdicts.grid()))
        .sheets(List.of(MethodAccuracy.sheet(trials), withFolds, chosen.confusionTable(strains)))
        .sheets(verdicts.details())
        .sheets(List.of(features));
  }
}
