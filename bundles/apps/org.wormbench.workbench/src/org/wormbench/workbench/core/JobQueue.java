package org.wormbench.workbench.core;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.wormbench.api.Progress;

/**
 * A scheduling rule under which Eclipse's jobs run one at a time, in order. Their results come back
 * on the UI thread.
 */
public final class JobQueue implements ISchedulingRule, Progress {
  /** On closing, jobs have this long to stop and to remove their unfinished files. */
  private static final Duration CLOSING = Duration.ofSeconds(20);

  private final String name;
  private final int threadPriority;
  private final EventBus eventBus;
  private final Consumer<Throwable> usualFailure;
  private Optional<Job> replaceable = Optional.empty();
  private volatile boolean closed;

  /** Takes the priority of the thread that runs its jobs, and what shows a failure. */
  public JobQueue(
      String name, int threadPriority, EventBus eventBus, Consumer<Throwable> usualFailure) {
    this.name = name;
    this.threadPriority = threadPriority;
    this.eventBus = eventBus;
    this.usualFailure = usualFailure;
  }

  /** Queues some work. A failure is shown in a dialog. */
  public <T> void run(Callable<T> work, Consumer<T> then) {
    run(work, then, usualFailure);
  }

  /** Queues some work with its own way to show a failure. Work that is cancelled has no outcome. */
  public <T> Job run(Callable<T> work, Consumer<T> then, Consumer<Throwable> failed) {
    FutureTask<T> task = new FutureTask<>(work);
    return execute(
        () -> {
          task.run();
          try {
            T result = task.get();
            eventBus.later(() -> then.accept(result));
          } catch (ExecutionException e) {
            if (!(e.getCause() instanceof CancellationException)) {
              eventBus.later(() -> failed.accept(e.getCause()));
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** Queues some work in place of the last that was queued this way, if that has not begun. */
  public <T> void latest(Callable<T> work, Consumer<T> then, Consumer<Throwable> failed) {
    replaceable.ifPresent(Job::cancel);
    replaceable = Optional.of(run(work, then, failed));
  }

  /** Queues some work that has no result. */
  public Job execute(Runnable work) {
    Job job =
        new Job(name) {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            Thread.currentThread().setPriority(threadPriority);
            work.run();
            return Status.OK_STATUS;
          }

          @Override
          public boolean belongsTo(Object family) {
            return JobQueue.class.equals(family);
          }
        };
    job.setRule(this);
    job.schedule();
    return job;
  }

  /** Whether the window has closed. */
  @Override
  public boolean isCancelled() {
    return closed;
  }

  @Override
  public boolean contains(ISchedulingRule rule) {
    return equals(rule);
  }

  @Override
  public boolean isConflicting(ISchedulingRule rule) {
    return equals(rule);
  }

  /**
   * Waits for the work that must be done. No thread is interrupted, as that would close files that
   * are being written.
   */
  public static void close(List<JobQueue> lanes) {
    for (JobQueue queue : lanes) {
      queue.closed = true;
      queue.replaceable.ifPresent(Job::cancel);
    }
    Instant deadline = Instant.now().plus(CLOSING);
    try {
      Job.getJobManager()
          .join(
              JobQueue.class,
              new NullProgressMonitor() {
                @Override
                public boolean isCanceled() {
                  return Instant.now().isAfter(deadline);
                }
              });
    } catch (OperationCanceledException e) {
      Job.getJobManager().cancel(JobQueue.class);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
