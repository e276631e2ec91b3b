package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.commands.detect.Detections;
import org.wormbench.commands.detect.DetectorSettings;
import org.wormbench.commands.detect.DetectorTrainingSettings;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.project.ProjectEntry;
import org.wormbench.report.Report;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;

/** The forms of the detection jobs. Each defaults to the output of the one before. */
public final class DetectionForms {
  private static final String TRAIN = "detect train";
  private static final String OUT = "--out";

  private final Workbench bench;
  private final Map<String, FormValues> forms = new LinkedHashMap<>();
  private Optional<Path> report = Optional.empty();
  private boolean isAssay;

  DetectionForms(Workbench bench) {
    this.bench = bench;
    List<String> names =
        List.of(
            TRAIN,
            Detections.COMMAND,
            "detect evaluate",
            "assay eggs",
            "assay development",
            "assay ageing");
    names.forEach(
        job ->
            forms.put(
                job,
                new FormValues(
                    Services.command(job),
                    bench.eventBus(),
                    field -> suggest(job, field.name()).map(List::of))));
  }

  /** The settings of each job. */
  public List<FormValues> forms() {
    return List.copyOf(forms.values());
  }

  private Optional<String> valueOf(String job, String flag) {
    return Optional.of(forms.get(job).value(flag)).filter(value -> !value.isEmpty());
  }

  private Optional<String> suggest(String job, String flag) {
    Optional<Path> folder = bench.boxes().labellingFolder().map(LabellingFolder::folder);
    boolean assay = job.startsWith("assay");
    return switch (flag) {
      case "DATA" -> folder.filter(own -> TRAIN.equals(job)).map(Path::toString);
      case "INPUT" ->
          assay
              ? valueOf(Detections.COMMAND, OUT)
              : folder
                  .or(() -> bench.session().entry().map(ProjectEntry::path))
                  .map(Path::toString);
      case OUT ->
          TRAIN.equals(job)
              ? valueOf(job, "DATA")
                  .map(data -> Path.of(data).resolve(DetectorSettings.FILE).toString())
              : valueOf(job, forms.get(job).fields().get(0).name())
                  .map(
                      input ->
                          Path.of(input)
                              + "-"
                              + (Detections.COMMAND.equals(job) ? "boxes" : job.split(" ")[1]));
      case "--model" -> valueOf(TRAIN, OUT).filter(model -> Files.exists(Path.of(model)));
      case "--min-score" -> Optional.of(Words.number(bench.boxes().leastScore()));
      case "--lawn" -> bench.boxes().lawn().map(Lawn::toString);
      default -> Optional.empty();
    };
  }

  /** The model, the scale and the engine that a run would have now. */
  DetectorSettings detectorSettings() {
    return Settings.read(DetectorSettings.class, forms.get(Detections.COMMAND)::texts);
  }

  /** Starts a job. It asks before it replaces anything. */
  public void start(FormValues values) {
    String job = values.command().id();
    Optional<Path> out = valueOf(job, OUT).map(Path::of);
    Optional<Path> page =
        out.map(
            own ->
                TRAIN.equals(job)
                    ? DetectorTrainingSettings.reportOf(own)
                    : own.resolve(Report.FILE));
    bench
        .jobs()
        .analyse(
            values,
            out.filter(own -> Files.isRegularFile(own) || page.filter(Files::exists).isPresent()),
            () -> {
              report = page;
              isAssay = job.startsWith("assay");
              bench.experiment().refresh();
              bench.eventBus().fire(Topic.FORM);
              bench.eventBus().fire(Topic.JOBS);
              if (TRAIN.equals(job)) {
                bench.boxes().suggest(true);
              }
            });
  }

  /** How the last model that was trained did on the images that were held back. */
  public Optional<String> lastTraining() {
    return bench.jobs().all().stream()
        .filter(job -> TRAIN.equals(job.title()) && job.phase() == JobProgress.Phase.DONE)
        .reduce((earlier, later) -> later)
        .flatMap(job -> job.detail().lines().findFirst());
  }

  /** The report of the last job that succeeded. */
  public Optional<Path> report() {
    return report;
  }

  /**
   * Takes the last assay's report and figures out of the window, as boxes have changed since. Says
   * whether there was one.
   */
  boolean withdrawAssay() {
    boolean had = isAssay;
    if (had) {
      isAssay = false;
      report = Optional.empty();
      bench.experiment().refresh();
      bench.eventBus().fire(Topic.JOBS);
    }
    return had;
  }
}
