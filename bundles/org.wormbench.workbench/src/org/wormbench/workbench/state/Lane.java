package org.wormbench.workbench.state;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.wormbench.api.Progress;

/** A thread of its own for slow work, whose results come back on the UI thread. */
public final class Lane implements Progress {
  private final ExecutorService thread;
  private final Signals signals;
  private final Consumer<Throwable> trouble;
  private final AtomicLong latest = new AtomicLong();

  Lane(String name, int priority, Signals signals, Consumer<Throwable> trouble) {
    thread =
        Executors.newSingleThreadExecutor(
            task -> {
              Thread own = new Thread(task, "workbench " + name);
              own.setPriority(priority);
              return own;
            });
    this.signals = signals;
    this.trouble = trouble;
  }

  /** Does some work after all that was asked for before. A failure is shown in a dialog. */
  public <T> void run(Callable<T> work, Consumer<T> then) {
    run(work, then, trouble);
  }

  /** The same, with its own way to show a failure. Work that is cancelled has no outcome. */
  public <T> void run(Callable<T> work, Consumer<T> then, Consumer<Throwable> failed) {
    FutureTask<T> task = new FutureTask<>(work);
    execute(
        () -> {
          task.run();
          try {
            T result = task.get();
            signals.later(() -> then.accept(result));
          } catch (ExecutionException e) {
            if (!(e.getCause() instanceof CancellationException)) {
              signals.later(() -> failed.accept(e.getCause()));
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** The same, unless newer work is asked for in this way before it begins. */
  public <T> void latest(Callable<T> work, Consumer<T> then, Consumer<Throwable> failed) {
    long ticket = latest.incrementAndGet();
    run(
        () -> {
          if (ticket != latest.get()) {
            throw new CancellationException();
          }
          return work.call();
        },
        then,
        failed);
  }

  /** Long work on it can ask whether the window has closed. */
  @Override
  public boolean isCancelled() {
    return thread.isShutdown();
  }

  /** Does some work that has no result. */
  void execute(Runnable work) {
    if (!thread.isShutdown()) {
      thread.execute(work);
    }
  }

  /**
   * Finishes what must be done, and ends. It never interrupts: that would close the files that are
   * being written.
   */
  void close(long seconds) throws InterruptedException {
    latest.incrementAndGet();
    thread.shutdown();
    if (!thread.awaitTermination(seconds, TimeUnit.SECONDS)) {
      thread.shutdownNow();
    }
  }
}
