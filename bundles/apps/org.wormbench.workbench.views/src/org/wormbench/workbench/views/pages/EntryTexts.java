package org.wormbench.workbench.views.pages;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.wormbench.project.EntryStatus;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.workbench.state.JobProgress;
import org.wormbench.workbench.state.Workbench;

/** What the tables of recordings say of an entry. */
public record EntryTexts(Workbench bench) {
  /** The states that need the user. */
  public static final Set<String> ALARMING =
      Set.of("missing", "bad file", "no rate", "rerun", "stale", "check", "failed");

  private static final Map<EntryStatus.Stage, String> STAGES =
      Map.of(
          EntryStatus.Stage.MISSING,
          "missing",
          EntryStatus.Stage.UNREADABLE,
          "bad file",
          EntryStatus.Stage.NO_RATE,
          "no rate",
          EntryStatus.Stage.READY,
          "ready",
          EntryStatus.Stage.OUTDATED,
          "rerun",
          EntryStatus.Stage.DONE,
          "done",
          EntryStatus.Stage.TRACKS,
          "tracks");

  /** How far its poses are. */
  public String stage(ProjectEntry entry) {
    return bench
        .runs()
        .taskOf(entry)
        .map(task -> task.phase() == JobProgress.Phase.RUNNING ? "running" : "queued")
        .or(() -> bench.session().status(entry).map(own -> STAGES.get(own.stage())))
        .orElse("…");
  }

  /** Its frame rate, as typed or as stated. */
  public String rate(ProjectEntry entry) {
    return number(
        entry.assumed().framesPerSecond(),
        bench.session().status(entry).map(EntryStatus::framesPerSecond));
  }

  /** Its scale, likewise. */
  public String scale(ProjectEntry entry) {
    return number(
        entry.assumed().micrometresPerPixel(),
        bench.session().status(entry).map(own -> own.calibration().micrometresPerPixel()));
  }

  private static String number(Optional<Double> given, Optional<OptionalDouble> stated) {
    return given
        .or(() -> stated.flatMap(value -> value.stream().boxed().findAny()))
        .map(value -> Decimals.significant(value, 4))
        .orElse("–");
  }
}
