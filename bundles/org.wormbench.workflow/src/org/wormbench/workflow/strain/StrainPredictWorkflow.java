package org.wormbench.workflow.strain;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.network.EngineChoice;
import org.wormbench.strain.learn.Panel;
import org.wormbench.strain.learn.StrainModel;
import org.wormbench.strain.maps.Embedding;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Destination;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.report.Fact;
import org.wormbench.workflow.report.Report;
import org.wormbench.workflow.settings.Setting;
import org.wormbench.workflow.training.EngineSetting;
import org.wormbench.workflow.training.ModelPlace;

/** Says which trained strain each of some recordings resembles. */
public record StrainPredictWorkflow(Services services)
    implements Workflow<StrainPredictWorkflow.Choices> {
  /** The name of the command. */
  public static final String NAME = "strain predict";

  /** A recording with less than this share of the slowest trained frame rate is warned of. */
  private static final double SLOW = 0.7;

  /** What a user can set. */
  public record Choices(
      Listing listing,
      @Setting(
              flag = "--model",
              label = "Model",
              placeholder = "FILE",
              help = "A model of 'strain train'.")
          Path model,
      Destination destination,
      EngineSetting engine) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String help() {
    return "Says which strain each recording of a table resembles, and in which moments. The table needs no strains. Writes predictions.csv, stretches.csv and report.html.";
  }

  @Override
  public Class<Choices> settings() {
    return Choices.class;
  }

  @Override
  public Outcome run(Choices settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    try (ResultFolder folder =
        settings.destination().claim(NAME, Report.names(Verdicts.SHEETS, List.of(Verdicts.MAP)))) {
      StrainModel model =
          StrainModel.read(ModelPlace.of(settings.model(), StrainTrainWorkflow.FILE).file());
      StrainModel.Details details = model.details();
      IndexTable table = IndexTable.read(settings.listing().index(), false);
      settings.listing().protect(table, folder);
      Intake intake = new Intake(table, settings.listing(), services);
      intake.requireFit(details.preparation());
      Set<String> slow = new ConcurrentSkipListSet<>();
      List<Verdict> all = judge(model, intake, settings.engine(), slow, progress);
      Verdicts verdicts = new Verdicts(all, details.strains(), progress);
      Report report =
          new Report("Strains", Input.nameOf(table.path()), settings)
              .following(Verdicts.SOURCE)
              .headlines(
                  List.of(
                      new Fact("recordings", Words.format("%,d", all.size())),
                      new Fact(
                          "unlike all trained strains",
                          Words.format("%,d", all.stream().filter(Verdict::isUnlikeAll).count()))))
              .setting(new Fact("Trained strains", String.join("; ", details.strains())))
              .warnings(intake.warnings())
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
      return report.publish(
          folder,
          Verdicts.record(NAME, started, settings, table),
          "Classified "
              + Words.count(all.size(), "recording")
              + ": "
              + Words.some(
                  counts.entrySet().stream()
                      .map(own -> own.getValue() + " × " + own.getKey())
                      .toList())
              + ".",
          progress);
    }
  }

  private List<Verdict> judge(
      StrainModel model, Intake intake, EngineSetting engine, Set<String> slow, Progress progress) {
    StrainModel.Details details = model.details();
    // A map of eigenworms is done sooner than a faster engine starts.
    EngineChoice choice =
        engine.choose(
            services,
            details.embedding() == Embedding.EIGENWORMS
                ? Engine.Use.OCCASIONAL
                : Engine.Use.PREDICTION);
    List<Embedding> seen = model.networks().isEmpty() ? List.of() : List.of(details.embedding());
    try (Panel panel = new Panel(model.networks(), choice);
        Embedder embedder =
            Embedder.of(details.preparation(), seen, model.autoencoder(), () -> choice)) {
      return intake.read(
          embedder,
          (row, specimen) -> {
            if (specimen.framesPerSecond() < SLOW * details.slowest()) {
              slow.add(row.file());
            }
            return Verdict.of(
                row,
                specimen,
                details.classifier(),
                details.baseline().scores(specimen),
                details.novelty().of(specimen, details.baseline()),
                seen.stream()
                    .findFirst()
                    .map(embedding -> panel.evidence(specimen.maps().get(embedding))));
          },
          progress);
    }
  }
}
