package org.wormbench.commands.strain;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.network.EngineChoice;
import org.wormbench.report.Fact;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.OutputSettings;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.strain.learn.NetworkEnsemble;
import org.wormbench.strain.learn.StrainModel;
import org.wormbench.strain.maps.Embedding;

/** Says which trained strain each of some recordings resembles. */
@Component(service = Command.class)
public final class StrainPredictCommand extends Command<StrainPredictCommand.Options> {
  /** The name of the command. */
  public static final String NAME = "strain predict";

  /** A recording with less than this share of the slowest trained frame rate is warned of. */
  private static final double SLOW = 0.7;

  /** The command's settings. */
  public record Options(
      IndexSettings listing,
      @Setting(flag = "--model", label = "Model", help = "A model of 'strain train'.") Path model,
      OutputSettings destination,
      EngineSetting engine) {}

  /** Declares the command. */
  public StrainPredictCommand() {
    super(
        NAME,
        160,
        Options.class,
        "Says which strain each recording of a table resembles, and in which moments. The table needs no strains. Writes predictions.csv, stretches.csv and report.html.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    try (ResultFolder folder =
        settings
            .destination()
            .claim(NAME, Report.names(PredictionTables.SHEETS, List.of(PredictionTables.MAP)))) {
      StrainModel model =
          StrainModel.read(ModelLocation.of(settings.model(), StrainTrainCommand.FILE).file());
      StrainModel.Details details = model.details();
      IndexTable table = IndexTable.read(settings.listing().index(), false);
      settings.listing().protect(table, folder);
      RecordingReader recordingReader = new RecordingReader(table, settings.listing());
      recordingReader.requireFit(details.preparation());
      Set<String> slow = new ConcurrentSkipListSet<>();
      List<Prediction> all = judge(model, recordingReader, settings.engine(), slow, progress);
      PredictionTables verdicts = new PredictionTables(all, details.strains(), progress);
      Fact unlikeCount =
          new Fact(
              "unlike all trained strains",
              Words.format("%,d", all.stream().filter(Prediction::isUnlikeAll).count()));
      Report report =
          new Report("Strains", UserPaths.nameOf(table.path()), settings)
              .following(PredictionTables.SOURCE)
              .headlines(
                  List.of(new Fact("recordings", Words.format("%,d", all.size())), unlikeCount))
              .setting(new Fact("Trained strains", String.join("; ", details.strains())))
              .warnings(recordingReader.warnings())
              .warnings(verdicts.warnings())
              .warnings(
                  slow.isEmpty()
                      ? List.of()
                      : List.of(
                          Words.format(
                              "Recorded much more slowly than the %.1f frames a second or more that the model knows: %s. Train with --rate.",
                              details.slowest(), Words.some(List.copyOf(slow)))))
              .draw(() -> all.size() > 2 ? List.of(verdicts.map()) : List.of())
              .grids(List.of(verdicts.grid()))
              .sheets(List.of(verdicts.predictions()))
              .sheets(verdicts.details());
      verdicts.illustrate(report, details.embedding(), details.preparation());
      Map<String, Long> counts =
          all.stream()
              .collect(
                  Collectors.groupingBy(
                      own -> details.strains().get(own.strain(0)),
                      TreeMap::new,
                      Collectors.counting()));
      List<String> tallies =
          counts.entrySet().stream().map(own -> own.getValue() + " × " + own.getKey()).toList();
      return report.publish(
          folder,
          PredictionTables.record(NAME, started, settings, table),
          "Classified " + Words.count(all.size(), "recording") + ": " + Words.some(tallies) + ".",
          progress);
    }
  }

  private List<Prediction> judge(
      StrainModel model,
      RecordingReader recordingReader,
      EngineSetting engine,
      Set<String> slow,
      Progress progress) {
    StrainModel.Details details = model.details();
    // A map of eigenworms is done sooner than a faster engine starts.
    EngineChoice choice =
        engine.choose(
            details.embedding() == Embedding.EIGENWORMS
                ? Engine.Use.OCCASIONAL
                : Engine.Use.PREDICTION);
    List<Embedding> seen = model.networks().isEmpty() ? List.of() : List.of(details.embedding());
    try (NetworkEnsemble ensemble = new NetworkEnsemble(model.networks(), choice);
        MapEmbedder embedder =
            MapEmbedder.of(details.preparation(), seen, model.autoencoder(), () -> choice)) {
      return recordingReader.read(
          embedder,
          (row, prepared) -> {
            if (prepared.framesPerSecond() < SLOW * details.slowest()) {
              slow.add(row.file());
            }
            return Prediction.of(
                row,
                prepared,
                details.classifier(),
                details.baseline().scores(prepared),
                details.novelty().of(prepared, details.baseline()),
                seen.stream()
                    .findFirst()
                    .map(embedding -> ensemble.evidence(prepared.maps().get(embedding))));
          },
          progress);
    }
  }
}
