package org.wormbench.workbench.state;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.commands.strain.IndexTable;
import org.wormbench.commands.strain.StoredStrains;
import org.wormbench.commands.strain.StrainEvaluateCommand;
import org.wormbench.commands.strain.StrainPredictCommand;
import org.wormbench.commands.strain.StrainTrainCommand;
import org.wormbench.project.ProjectEntry;
import org.wormbench.report.Report;
import org.wormbench.runtime.services.Services;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * The jobs that tell strains apart, and the result that is shown. An entry's group is its strain.
 */
public final class StrainsState {
  private static final String INDEX = "INDEX";
  private static final String OUT = "--out";

  private final Workbench bench;
  private final JobQueue reading;
  private final Map<String, FormValues> forms = new LinkedHashMap<>();
  private Optional<Path> folder = Optional.empty();
  private StoredStrains stored = new StoredStrains(List.of(), List.of());
  private Optional<StoredStrains.Dot> chosen = Optional.empty();

  StrainsState(Workbench bench) {
    this.bench = bench;
    reading = bench.newQueue("strains");
    for (String job :
        List.of(StrainEvaluateCommand.NAME, StrainTrainCommand.NAME, StrainPredictCommand.NAME)) {
      forms.put(
          job,
          new FormValues(
              Services.command(job),
              bench.eventBus(),
              field -> suggest(job, field.name()).map(path -> List.of(path.toString()))));
    }
  }

  /** The settings of each job. */
  public List<FormValues> forms() {
    return List.copyOf(forms.values());
  }

  private Optional<Path> valueOf(String job, String flag) {
    return Optional.of(forms.get(job).value(flag)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  /** Where the table of the project's recordings is written for a job. */
  private Optional<Path> ownIndex(String job) {
    return bench.runs().tracked().stream()
        .findFirst()
        .map(
            entry ->
                entry
                    .tracks()
                    .resolveSibling("strains")
                    .resolve(
                        StrainPredictCommand.NAME.equals(job)
                            ? "project-unlabelled.csv"
                            : "project-labelled.csv"));
  }

  private Optional<Path> suggest(String job, String flag) {
    return switch (flag) {
      case INDEX -> ownIndex(job);
      case OUT -> valueOf(job, INDEX).map(index -> defaultOutput(index, job));
      case "--model" -> valueOf(StrainTrainCommand.NAME, OUT);
      default -> Optional.empty();
    };
  }

  private static Path defaultOutput(Path index, String job) {
    return index.resolveSibling(
        StrainTrainCommand.NAME.equals(job)
            ? StrainTrainCommand.FILE
            : StrainPredictCommand.NAME.equals(job) ? "predictions" : "evaluation");
  }

  /**
   * Training takes the entries that have a group. Prediction takes the others, or all if there are
   * none.
   */
  private List<IndexTable.Listed> rows(String job, Path index) {
    Map<Boolean, List<ProjectEntry>> labelled =
        bench.runs().tracked().stream()
            .collect(Collectors.partitioningBy(entry -> entry.group().isPresent()));
    List<ProjectEntry> entries =
        labelled.get(!StrainPredictCommand.NAME.equals(job) || labelled.get(false).isEmpty());
    if (entries.isEmpty()) {
      throw new InputException(
          "No recording has a strain.",
          "Type each one's strain into the column Group of the recordings.");
    }
    return entries.stream()
        .map(
            entry ->
                new IndexTable.Listed(
                    0,
                    entry.tracks().toString(),
                    index,
                    entry.group().orElse(""),
                    entry.assumed().framesPerSecond(),
                    ""))
        .toList();
  }

  /** Starts a job on the poses as they are saved. It asks before it replaces anything. */
  public void start(FormValues values) {
    String job = values.command().id();
    Optional<Path> own =
        ownIndex(job).filter(index -> valueOf(job, INDEX).equals(Optional.of(index)));
    List<IndexTable.Listed> rows = own.map(index -> rows(job, index)).orElse(List.of());
    Optional<Path> out = valueOf(job, OUT);
    bench
        .editSession()
        .settle(
            () -> {
              own.ifPresent(
                  index ->
                      reading.run(() -> writeIndex(rows, index), written -> queue(values, out)));
              if (own.isEmpty()) {
                queue(values, out);
              }
            });
  }

  private static Path writeIndex(List<IndexTable.Listed> rows, Path index) {
    IndexTable.write(rows, index);
    return index;
  }

  private void queue(FormValues values, Optional<Path> out) {
    bench
        .jobs()
        .analyse(
            values,
            out.filter(
                path -> Files.isRegularFile(path) || Files.exists(path.resolve(Report.FILE))),
            () ->
                out.filter(path -> !StrainTrainCommand.NAME.equals(values.command().id()))
                    .ifPresent(this::load));
  }

  /** Shows a folder of results. */
  void load(Path results) {
    reading.run(
        () -> StoredStrains.read(results),
        read -> {
          folder = Optional.of(results);
          stored = read;
          chosen = Optional.empty();
          bench.eventBus().fire(Topic.STRAINS);
          bench.eventBus().fire(Topic.JOBS);
          bench.viewOptions().front(ViewOptions.Tab.STRAINS);
        });
  }

  /** The result that is shown, which is empty at first. */
  public StoredStrains stored() {
    return stored;
  }

  /** Its report. */
  public Optional<Path> report() {
    return folder.map(path -> path.resolve(Report.FILE));
  }

  /** The recording that was clicked last. */
  public Optional<StoredStrains.Dot> chosen() {
    return chosen;
  }

  /** Opens a recording at its most telling stretch. */
  public void open(StoredStrains.Dot dot) {
    open(
        stored.stretches().stream()
            .filter(stretch -> stretch.of().equals(dot))
            .findFirst()
            .orElse(new StoredStrains.Stretch(dot, "", 0, 0, 0)));
  }

  /** Opens a recording at a stretch. It joins the project if need be. */
  public void open(StoredStrains.Stretch stretch) {
    chosen = Optional.of(stretch.of());
    bench.eventBus().fire(Topic.STRAINS);
    bench
        .projects()
        .show(
            stretch.of().path(),
            () -> {
              bench.editSession().select(stretch.worm());
              bench.timeCursor().seekSeconds(stretch.startSeconds());
            });
  }
}
