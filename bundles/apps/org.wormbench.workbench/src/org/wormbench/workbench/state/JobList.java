package org.wormbench.workbench.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.wormbench.api.command.Outcome;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * The queue of long jobs. Analyses run one at a time, as each uses every core; short tasks run
 * beside them.
 */
public final class JobList {
  private static final int REFRESH_MILLISECONDS = 200;
  private static final int MAX_KEPT = 50;

  private final Workbench bench;
  private final JobQueue analyses;
  private final JobQueue shortTasks;
  private final List<JobProgress> tasks = new ArrayList<>();
  private final Runnable refresh = this::refresh;

  /** What a job does. */
  @FunctionalInterface
  public interface Work {
    /** Does it. */
    Outcome run(JobProgress task) throws IOException;
  }

  JobList(Workbench bench) {
    this.bench = bench;
    analyses = bench.newQueue("analyses");
    shortTasks = bench.newQueue("chores");
  }

  /** Runs an action on the short tasks' thread, after those already queued. */
  void afterShortTasks(Runnable work) {
    shortTasks.execute(work);
  }

  /** Queues an analysis, with an action for its success. */
  public JobProgress analyse(String title, Work work, Runnable then) {
    return start(analyses, title, work, then);
  }

  /** Queues a form's analysis. It asks before replacing existing results. */
  void analyse(FormValues values, Optional<Path> taken, Runnable then) {
    if (taken.isEmpty()
        || bench.dialogs().ask(taken.get() + " is there already.", "Replace", "Cancel") == 0) {
      analyse(
          values.command().id(),
          FormValues.work(
              values.command(),
              field ->
                  "--overwrite".equals(field.name())
                      ? taken.map(any -> "true").stream().toList()
                      : values.texts(field)),
          then);
    }
  }

  /** Queues a short task. */
  public JobProgress runShortTask(String title, Work work, Runnable then) {
    return start(shortTasks, title, work, then);
  }

  private JobProgress start(JobQueue queue, String title, Work work, Runnable then) {
    JobProgress task = new JobProgress(title);
    tasks.stream()
        .filter(old -> !old.isActive() && tasks.size() >= MAX_KEPT)
        .findFirst()
        .ifPresent(tasks::remove);
    tasks.add(task);
    queue.run(
        () -> attempt(task, work),
        outcome -> {
          end(
              task,
              outcome.isPresent() ? JobProgress.Phase.DONE : JobProgress.Phase.CANCELLED,
              outcome.map(JobList::text).orElse("Cancelled."));
          outcome.ifPresent(done -> then.run());
        },
        failure -> {
          end(task, JobProgress.Phase.FAILED, bench.dialogs().explain(failure));
          bench.dialogs().error(failure);
        });
    refresh();
    return task;
  }

  private static Optional<Outcome> attempt(JobProgress task, Work work) throws IOException {
    try {
      task.checkCancelled();
      task.enter(JobProgress.Phase.RUNNING, "Starting");
      return Optional.of(work.run(task));
    } catch (CancellationException e) {
      return Optional.empty();
    }
  }

  private static String text(Outcome outcome) {
    return Stream.concat(
            outcome.summary().stream(),
            outcome.warnings().stream().map(warning -> "Warning: " + warning))
        .collect(Collectors.joining("\n"));
  }

  private void end(JobProgress task, JobProgress.Phase phase, String text) {
    task.enter(phase, FlagLabels.inWindow(text));
    bench.say(
        task.title()
            + ": "
            + task.detail().lines().findFirst().orElse("done.")
            + (text.contains("\nWarning: ") ? " See Jobs for its warnings." : ""));
    refresh();
  }

  private void refresh() {
    bench.eventBus().fire(Topic.JOBS);
    if (!active().isEmpty()) {
      Display.getCurrent().timerExec(REFRESH_MILLISECONDS, refresh);
    }
  }

  /** Every job, the oldest first. */
  public List<JobProgress> all() {
    return List.copyOf(tasks);
  }

  /** Those that wait or run. */
  public List<JobProgress> active() {
    return tasks.stream().filter(JobProgress::isActive).toList();
  }

  /** Asks them all to stop. */
  public void cancelAll() {
    tasks.forEach(JobProgress::cancel);
  }
}
