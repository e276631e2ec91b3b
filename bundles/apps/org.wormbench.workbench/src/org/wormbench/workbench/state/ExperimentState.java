package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.project.AnalysisPlan;
import org.wormbench.project.Concern;
import org.wormbench.project.Decision;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.ProjectStatus;
import org.wormbench.project.ProjectUpdate;
import org.wormbench.project.StoredComparison;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * What of the project is current, its review queue and its comparison; and the actions that change
 * them.
 */
public final class ExperimentState {
  private final Workbench bench;
  private final JobQueue looking;
  private final JobQueue comparing;
  private final Map<Path, String> failures = new HashMap<>();
  private ProjectStatus status = ProjectStatus.EMPTY;
  private StoredComparison comparison = StoredComparison.NONE;
  private Optional<JobProgress> update = Optional.empty();
  private long ticket;
  private boolean settled = true;

  ExperimentState(Workbench bench) {
    this.bench = bench;
    looking = bench.newQueue("status");
    comparing = bench.newQueue("comparing");
  }

  private Project project() {
    return bench.session().project();
  }

  private void changed() {
    bench.eventBus().fireSoon(Topic.EXPERIMENT);
  }

  /** Looks at the project's files again, and then at its comparison. */
  void refresh() {
    long own = ++ticket;
    settled = false;
    changed();
    Project project = project();
    List<Path> others =
        Stream.concat(
                project.behavior().stream(),
                bench.detection().report().map(page -> page.resolveSibling("")).stream())
            .toList();
    looking.latest(
        () -> ProjectStatus.of(project, looking),
        found -> {
          status = found;
          changed();
          comparing.latest(
              () ->
                  StoredComparison.of(
                      found,
                      others.stream()
                          .filter(
                              folder ->
                                  !found.isBehaviorStale()
                                      || !project.behavior().equals(Optional.of(folder)))
                          .toList(),
                      comparing),
              read -> {
                if (own == ticket) {
                  comparison = read;
                  settled = true;
                  changed();
                }
              },
              this::fail);
        },
        this::fail);
  }

  private void fail(Throwable failure) {
    bench.say(bench.dialogs().explain(failure).replace('\n', ' '));
  }

  /** The comparison and the figures as they were last read. */
  public StoredComparison comparison() {
    return comparison;
  }

  /** Whether they are those of the project as it is now, with every edit. */
  public boolean isCurrent() {
    return settled && !bench.editSession().isDirty();
  }

  /** Whether the analysis of all recordings together was made before a change that bears on it. */
  public boolean isBehaviorStale() {
    return status.isBehaviorStale() || bench.editSession().isDirty();
  }

  /** Whether an update waits or runs. */
  public boolean isUpdating() {
    return update.filter(JobProgress::isActive).isPresent();
  }

  /** An entry's state in the experiment, in a word or two; empty if that is only its stage. */
  public Optional<String> stateOf(ProjectEntry entry) {
    if (project().decisions().stream()
        .anyMatch(
            decision -> decision.excludesAll() && decision.results().equals(entry.results()))) {
      return Optional.of("excluded");
    }
    if (failures.containsKey(entry.results())) {
      return Optional.of("failed");
    }
    if (status.measured().contains(entry.results())) {
      return Optional.of(
          bench.editSession().isDirty() && bench.session().entry().equals(Optional.of(entry))
              ? "stale"
              : "up to date");
    }
    return bench
        .session()
        .status(entry)
        .filter(
            own ->
                project().comparison().isPresent()
                    && (own.stage() == EntryStatus.Stage.DONE
                        || own.stage() == EntryStatus.Stage.TRACKS))
        .map(own -> "stale");
  }

  /** What the audit said of an entry's poses; empty if it has not seen them. */
  public String qualityOf(ProjectEntry entry) {
    return status.qualities().getOrDefault(entry.results(), "");
  }

  /** The review queue, the worst first. */
  public List<Concern> concerns() {
    return Stream.concat(
            project().included().stream()
                .filter(entry -> failures.containsKey(entry.results()))
                .map(
                    entry ->
                        new Concern(
                            entry, "", "", Concern.Level.FAILED, failures.get(entry.results()), 0)),
            status.concerns().stream())
        .toList();
  }

  /** Works out new cells for some entries, off the UI thread, and gives them those. */
  public void change(Callable<List<ProjectEntry>> cells) {
    looking.run(
        cells,
        entries -> {
          Map<Path, ProjectEntry> byResults =
              entries.stream().collect(Collectors.toMap(ProjectEntry::results, entry -> entry));
          bench
              .session()
              .replace(
                  bench.entries().stream()
                      .map(entry -> byResults.getOrDefault(entry.results(), entry))
                      .toList());
          bench.say("Filled " + Words.count(entries.size(), "row") + ".");
        });
  }

  /** Saves the edits, and runs what is stale. */
  public void bringUpToDate() {
    looking.run(() -> this, filled -> bench.editSession().save(this::start));
  }

  private void start() {
    if (project().included().isEmpty()) {
      throw new InputException("Every recording is excluded.", "Take an exclusion back in Review.");
    }
    bench.session().set(project().withComparison());
    failures.clear();
    ProjectUpdate work =
        new ProjectUpdate(project(), bench.runs().pose().command().id(), new Listener());
    update =
        Optional.of(
            bench
                .jobs()
                .analyse(
                    "Bring up to date",
                    task -> {
                      try {
                        return work.run(task);
                      } finally {
                        bench.eventBus().later(this::refresh);
                      }
                    },
                    () -> {
                      bench.behavior().load();
                      bench.viewOptions().front(ViewOptions.Tab.COMPARE);
                    }));
  }

  private final class Listener implements ProjectUpdate.Watcher {
    @Override
    public void posed(ProjectEntry entry) {
      bench.eventBus().later(() -> bench.runs().reload(entry));
    }

    @Override
    public void ended(ProjectEntry entry, Optional<String> failure) {
      bench
          .eventBus()
          .later(
              () -> {
                failure.ifPresent(cause -> failures.put(entry.results(), cause));
                refresh();
              });
    }
  }

  /** Accepts or excludes a recording, or a well or a worm of it. */
  public void decide(
      ProjectEntry entry, String well, String worm, boolean excluded, String reason) {
    looking.run(
        () ->
            new Decision(entry.results(), well, worm, excluded, reason, Decision.trackingOf(entry)),
        decision ->
            bench
                .session()
                .set(project().withDecisions(Lists.append(without(entry, well, worm), decision))));
  }

  /** Takes a decision back. */
  public void reopen(Concern concern) {
    bench
        .session()
        .set(project().withDecisions(without(concern.entry(), concern.well(), concern.worm())));
  }

  private List<Decision> without(ProjectEntry entry, String well, String worm) {
    return project().decisions().stream()
        .filter(old -> !old.isAbout(entry.results(), well, worm))
        .toList();
  }

  /** Opens the recording of a concern, where it should be looked at. */
  public void show(Concern concern) {
    show(concern.entry(), concern.worm(), () -> bench.timeCursor().seek(concern.frame()));
  }

  /** Opens a worm of the comparison at a typical moment. */
  public void show(Observation.Origin worm) {
    Project project = project();
    comparing.run(
        () ->
            project.entries().stream()
                .filter(entry -> AnalysisPlan.sourceOf(entry).toString().equals(worm.source()))
                .findFirst()
                .map(
                    entry ->
                        Map.entry(
                            entry,
                            StoredComparison.typicalSeconds(
                                new AnalysisPlan(project).measuresOf(entry), worm, comparing))),
        found ->
            found.ifPresent(
                at ->
                    show(
                        at.getKey(),
                        worm.worm(),
                        () -> bench.timeCursor().seekSeconds(at.getValue()))));
  }

  private void show(ProjectEntry entry, String worm, Runnable seek) {
    bench
        .projects()
        .select(
            bench.projects().indexOf(entry),
            () -> {
              bench.viewOptions().front(ViewOptions.Tab.VIDEO);
              bench.editSession().select(worm);
              bench.session().whenOpen(seek);
            });
  }
}
