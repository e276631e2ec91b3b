package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.segmentation.audit.QualityRecord;

/**
 * What of a project is current, and what needs review.
 *
 * @param project the one that was looked at
 * @param measured the result folders of the entries whose measures are current
 * @param qualities the audit's verdicts, by result folder
 * @param concerns the worst first
 */
public record ProjectStatus(
    Project project,
    Set<Path> measured,
    Map<Path, String> qualities,
    List<Concern> concerns,
    boolean isCompared,
    boolean isBehaviorStale) {
  /** That of the empty project. */
  public static final ProjectStatus EMPTY =
      new ProjectStatus(Project.EMPTY, Set.of(), Map.of(), List.of(), false, false);

  /** Reads the records of every entry. */
  public static ProjectStatus of(Project project, Progress progress) throws IOException {
    AnalysisPlan plan = new AnalysisPlan(project);
    Set<Path> measured = new HashSet<>();
    Map<Path, String> qualities = new HashMap<>();
    List<Concern> concerns = new ArrayList<>();
    Map<Path, List<Decision>> decisions =
        project.decisions().stream().collect(Collectors.groupingBy(Decision::results));
    for (ProjectEntry entry : project.entries()) {
      progress.checkCancelled();
      JsonNode run = PoseFiles.recordOf(entry.tracks());
      qualities.put(entry.results(), QualityRecord.in(run).verdict());
      boolean current =
          project.comparison().isPresent()
              && plan.hasCurrentTracks(entry, run)
              && plan.measuring(entry).isCurrent();
      if (current) {
        measured.add(entry.results());
      }
      try {
        concerns.addAll(
            Concern.of(
                entry,
                run,
                Optional.of(entry).filter(any -> current).map(plan::measuresOf),
                decisions.getOrDefault(entry.results(), List.of())));
      } catch (WormbenchException e) {
        concerns.add(
            new Concern(entry, "", "", Concern.Level.FAILED, String.valueOf(e.getMessage()), 0));
      }
    }
    concerns.sort(
        Comparator.comparing(Concern::level).thenComparing(concern -> !concern.worm().isEmpty()));
    boolean compared =
        project.comparison().isPresent()
            && project.included().stream().map(ProjectEntry::results).allMatch(measured::contains)
            && plan.comparing().isCurrent();
    return new ProjectStatus(
        project,
        measured,
        qualities,
        concerns,
        compared,
        project.behavior().isPresent() && isStale(plan, project.behavior().get()));
  }

  /** An analysis from a command line has no digest, and goes by the times of the files. */
  private static boolean isStale(AnalysisPlan plan, Path folder) throws IOException {
    List<ProjectEntry> entries =
        plan.project().included().stream()
            .filter(entry -> entry.isTracks() || StoredResult.isIn(entry.results()))
            .toList();
    AnalysisStep step = plan.analysing(entries, folder);
    long made = folder.resolve(ResultFolder.RUN_FILE).toFile().lastModified();
    return !entries.stream().allMatch(plan::hasCurrentTracks)
        || (step.wasRun()
            ? !step.isCurrent()
            : entries.stream()
                .anyMatch(
                    entry ->
                        entry.results().resolve(ResultFolder.RUN_FILE).toFile().lastModified()
                            > made));
  }
}
