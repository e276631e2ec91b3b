package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.detect.Apprenticeship;
import org.wormbench.workflow.detect.Detecting;
import org.wormbench.workflow.detect.Detections;
import org.wormbench.workflow.detect.Marking;
import org.wormbench.workflow.pose.PoseFiles;
import org.wormbench.workflow.project.Entry;
import org.wormbench.workflow.settings.Settings;

/** The jobs that make and use boxes. Each form starts from what the one before it made. */
public final class Detection {
  private static final String TRAIN = "detect train";
  private static final String OUT = "--out";

  private final Bench bench;
  private final Map<String, Values> forms = new LinkedHashMap<>();
  private Optional<Path> report = Optional.empty();

  Detection(Bench bench) {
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
                new Values(
                    bench.runs().workflow(job),
                    bench.signals(),
                    field -> suggest(job, field.name()).map(List::of))));
  }

  /** The settings of each job. */
  public List<Values> forms() {
    return List.copyOf(forms.values());
  }

  private Optional<String> valueOf(String job, String flag) {
    return Optional.of(forms.get(job).value(flag)).filter(value -> !value.isEmpty());
  }

  private Optional<String> suggest(String job, String flag) {
    Optional<Path> folder = bench.boxes().marking().map(Marking::folder);
    boolean assay = job.startsWith("assay");
    return switch (flag) {
      case "DATA" -> folder.filter(own -> TRAIN.equals(job)).map(Path::toString);
      case "INPUT" ->
          assay
              ? valueOf(Detections.COMMAND, OUT)
              : folder.or(() -> bench.session().entry().map(Entry::path)).map(Path::toString);
      case OUT ->
          TRAIN.equals(job)
              ? valueOf(job, "DATA").map(data -> Path.of(data).resolve(Detecting.FILE).toString())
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
  Detecting detecting() {
    return Settings.read(Detecting.class, forms.get(Detections.COMMAND)::texts);
  }

  /** Starts a job. It asks before it replaces anything. */
  public void start(Values values) {
    String job = values.workflow().name();
    Optional<Path> out = valueOf(job, OUT).map(Path::of);
    Optional<Path> page =
        out.map(
            own ->
                TRAIN.equals(job) ? Apprenticeship.reportOf(own) : own.resolve(PoseFiles.REPORT));
    bench
        .jobs()
        .analyse(
            values,
            out.filter(own -> Files.isRegularFile(own) || page.filter(Files::exists).isPresent()),
            () -> {
              report = page;
              bench.signals().fire(Change.FORM);
              bench.signals().fire(Change.JOBS);
              if (TRAIN.equals(job)) {
                bench.boxes().suggest(true);
              }
            });
  }

  /** The report of the last job that succeeded. */
  public Optional<Path> report() {
    return report;
  }
}
