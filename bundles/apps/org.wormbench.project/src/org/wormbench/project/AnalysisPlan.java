package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.commands.behavior.BehaviorCommand;
import org.wormbench.commands.compare.CompareCommand;
import org.wormbench.commands.compare.StatisticsSettings;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.runtime.text.Words;

/**
 * The steps that lead from a project's tracks to its comparison. Each recording is measured by
 * itself, and its group and exclusions enter only the comparison, so that a change redoes little.
 */
public record AnalysisPlan(Project project) {
  private static final String INPUT = "INPUT";
  private static final String OUT = "--out";
  private static final String GROUPS = "--groups";
  private static final String REGIONS = "--regions";
  private static final String NO_GROUP = "no group";
  private static final List<String> UNITS = List.of("--fps", "--um-per-px");
  private static final Set<String> OF_COMPARISON =
      Stream.concat(
              Settings.fields(StatisticsSettings.class).stream().map(SettingField::name),
              Stream.of(GROUPS))
          .collect(Collectors.toUnmodifiableSet());

  private Map<String, List<String>> typed(Predicate<String> wanted, List<Path> inputs, Path out) {
    Map<String, List<String>> texts = new HashMap<>();
    project.settings().stream()
        .filter(
            each ->
                BehaviorCommand.NAME.equals(each.command())
                    && wanted.test(each.flag())
                    && !each.texts().isEmpty())
        .forEach(each -> texts.put(each.flag(), each.texts()));
    texts.put(INPUT, inputs.stream().map(Path::toString).toList());
    texts.put(OUT, List.of(out.toString()));
    return texts;
  }

  /** The folder of an entry's own measures. The project must have a comparison. */
  public Path measuresOf(ProjectEntry entry) {
    return project
        .comparison()
        .orElseThrow()
        .resolve("recordings")
        .resolve(
            UserPaths.nameOf(entry.path())
                + "-"
                + AnalysisStep.digest(entry.tracks().toString()).substring(0, 8));
  }

  /** The measuring of one entry. */
  public AnalysisStep measuring(ProjectEntry entry) {
    Path out = measuresOf(entry);
    Map<String, List<String>> texts =
        typed(flag -> !OF_COMPARISON.contains(flag), List.of(entry.tracks()), out);
    UNITS.stream()
        .filter(flag -> entry.isTracks() && !entry.texts(flag).orElseThrow().isEmpty())
        .forEach(flag -> texts.put(flag, entry.texts(flag).orElseThrow()));
    return new AnalysisStep(BehaviorCommand.NAME, texts, regions(List.of(entry), out).toList());
  }

  /** The comparison of all that are included. */
  public AnalysisStep comparing() {
    Path out = project.comparison().orElseThrow();
    List<ProjectEntry> entries = project.included();
    Map<String, List<String>> texts =
        typed(OF_COMPARISON::contains, entries.stream().map(this::measuresOf).toList(), out);
    return new AnalysisStep(
        CompareCommand.NAME,
        texts,
        Stream.concat(
                groups(entries, out).filter(any -> !texts.containsKey(GROUPS)), exclusions(out))
            .toList());
  }

  /**
   * The analysis of some entries together, which fits their states and aligns them on their
   * stimuli.
   */
  public AnalysisStep analysing(List<ProjectEntry> entries, Path out) {
    Map<String, List<String>> texts =
        typed(flag -> true, entries.stream().map(ProjectEntry::tracks).toList(), out);
    for (String flag : UNITS) {
      List<List<String>> given = unitsOf(entries, flag);
      if (given.size() == 1 && !given.get(0).isEmpty()) {
        texts.put(flag, given.get(0));
      }
    }
    boolean onlyGroups =
        entries.stream().allMatch(entry -> entry.plate().or(entry::day).or(entry::dose).isEmpty());
    if (onlyGroups
        && !texts.containsKey(GROUPS)
        && entries.stream().anyMatch(entry -> entry.group().isPresent())) {
      texts.put("--group", entries.stream().map(entry -> entry.group().orElse(NO_GROUP)).toList());
    }
    return new AnalysisStep(
        BehaviorCommand.NAME,
        texts,
        Stream.of(
                groups(entries, out).filter(any -> !onlyGroups && !texts.containsKey(GROUPS)),
                exclusions(out),
                regions(entries, out))
            .flatMap(tables -> tables)
            .toList());
  }

  private static List<List<String>> unitsOf(List<ProjectEntry> entries, String flag) {
    return entries.stream()
        .filter(ProjectEntry::isTracks)
        .map(entry -> entry.texts(flag).orElseThrow())
        .distinct()
        .toList();
  }

  /** Refuses entries whose typed rate or scale would not reach an analysis of all together. */
  public void requireUnits(List<ProjectEntry> entries) {
    if (UNITS.stream().anyMatch(flag -> unitsOf(entries, flag).size() > 1)) {
      throw new InputException(
          "The files of tracks have different rates or scales, and one analysis takes only one of each.",
          "Use Bring up to date, which measures each with its own.");
    }
    entries.stream()
        .filter(entry -> !hasCurrentTracks(entry))
        .findFirst()
        .ifPresent(
            entry -> {
              throw new InputException(
                  "The rate, scale or settings of "
                      + entry.name()
                      + " have changed since its poses were found.",
                  "Find its poses again, or use Bring up to date.");
            });
  }

  /** Whether an entry has tracks, made with the settings as they are now. */
  public boolean hasCurrentTracks(ProjectEntry entry) {
    return hasCurrentTracks(entry, PoseFiles.recordOf(entry.tracks()));
  }

  /** The same, given the record of its run. */
  boolean hasCurrentTracks(ProjectEntry entry, JsonNode run) {
    return entry.isTracks()
        ? Files.exists(entry.path())
        : run.has("command") && new PoseJob(entry, project.settings()).wasDoneIn(run);
  }

  /** The file that the tables of an analysis name as an entry's source. */
  public static Path sourceOf(ProjectEntry entry) {
    Path centroids = entry.results().resolve(PoseFiles.CENTROIDS);
    return !entry.isTracks() && Files.exists(centroids) ? centroids : entry.tracks();
  }

  private static Stream<AnalysisStep.InputTable> table(
      boolean needed,
      String flag,
      Path out,
      List<String> columns,
      Supplier<List<List<String>>> rows) {
    return needed
        ? Stream.of(
            new AnalysisStep.InputTable(
                flag, out.resolve("inputs").resolve(flag.substring(2) + ".csv"), columns, rows))
        : Stream.empty();
  }

  private static Stream<AnalysisStep.InputTable> groups(List<ProjectEntry> entries, Path out) {
    return table(
        entries.stream()
            .anyMatch(
                entry -> entry.group().or(entry::plate).or(entry::day).or(entry::dose).isPresent()),
        GROUPS,
        out,
        List.of("file", "group", "plate", "day", "dose"),
        () ->
            entries.stream()
                .map(
                    entry ->
                        List.of(
                            sourceOf(entry).toString(),
                            entry.group().orElse(NO_GROUP),
                            entry.plate().orElse(""),
                            entry.day().orElse(""),
                            entry.dose().orElse("")))
                .toList());
  }

  private Stream<AnalysisStep.InputTable> exclusions(Path out) {
    List<Decision> excluded = project.decisions().stream().filter(Decision::excluded).toList();
    return table(
        !excluded.isEmpty(),
        "--exclude",
        out,
        List.of("file", "well", "worm", "reason"),
        () ->
            project.entries().stream()
                .flatMap(
                    entry ->
                        excluded.stream()
                            .filter(decision -> decision.holdsFor(entry))
                            .map(
                                decision ->
                                    List.of(
                                        sourceOf(entry).toString(),
                                        decision.well(),
                                        decision.worm(),
                                        decision.reason())))
                .toList());
  }

  private static Stream<AnalysisStep.InputTable> regions(List<ProjectEntry> entries, Path out) {
    return table(
        entries.stream().anyMatch(entry -> !entry.drawn(DrawnCircle.Kind.REGION).isEmpty()),
        REGIONS,
        out,
        List.of("name", "role", "x_px", "y_px", "radius_px", "file"),
        () ->
            entries.stream()
                .flatMap(
                    entry ->
                        entry.drawn(DrawnCircle.Kind.REGION).stream()
                            .map(
                                circle ->
                                    List.of(
                                        circle.name(),
                                        circle.role(),
                                        Words.number(circle.x()),
                                        Words.number(circle.y()),
                                        Words.number(circle.radius()),
                                        sourceOf(entry).toString())))
                .toList());
  }
}
