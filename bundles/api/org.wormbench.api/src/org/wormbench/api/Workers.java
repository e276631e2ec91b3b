package org.wormbench.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The threads of one job. Results come back in order, so none depends on the number of threads. */
public final class Workers implements AutoCloseable {
  private static final int LOTS_A_THREAD = 32;

  private final ExecutorService pool;
  private final int threads;
  private final Progress progress;

  /** Starts some threads, whose tasks stop when the job is cancelled. */
  public Workers(int threads, Progress progress) {
    // A plain thread keeps the priority of the one that starts it.
    pool = Executors.newFixedThreadPool(threads, Thread::new);
    this.threads = threads;
    this.progress = progress;
  }

  /** Starts a thread for each core. */
  public Workers(Progress progress) {
    this(Runtime.getRuntime().availableProcessors(), progress);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The results of a task for each index from 0 to {@code count}. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    // Handing over a task costs as much as a small one, so many go in lots.
    int lot = Math.max(1, count / (LOTS_A_THREAD * threads));
    List<Future<List<T>>> pending = new ArrayList<>();
    for (int first = 0; first < count; first += lot) {
      IntStream indices = IntStream.range(first, Math.min(count, first + lot));
      pending.add(
          submit(
              () ->
                  indices
                      .mapToObj(
                          index -> {
                            checkCancelled();
                            return task.apply(index);
                          })
                      .toList()));
    }
    return pending.stream().map(Workers::await).flatMap(List::stream).toList();
  }

  /**
   * Runs a task for each index, and hands on the results in order, with a step of progress for
   * each. Tasks are made and results taken on the caller's thread, which keeps only a few tasks
   * ahead.
   */
  public <T> void stream(int count, IntFunction<Callable<T>> tasks, ObjIntConsumer<T> take) {
    Deque<Future<T>> ahead = new ArrayDeque<>();
    for (int taken = 0, made = 0; taken < count; taken++) {
      for (; made < count && ahead.size() < 2 * threads + 2; made++) {
        ahead.add(submit(tasks.apply(made)));
      }
      take.accept(await(ahead.remove()), taken);
      progress.advance(1);
    }
  }

  /** Throws {@link CancellationException} if the user has asked the job to stop. */
  public void checkCancelled() {
    progress.checkCancelled();
  }

  /** Starts a task. */
  public <T> Future<T> submit(Callable<T> task) {
    return pool.submit(
        () -> {
          checkCancelled();
          return task.call();
        });
  }

  /** A task's result, or the very exception that it threw. */
  public static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Drops the tasks that are waiting, and waits for those that have begun. */
  @Override
  public void close() {
    pool.shutdownNow();
    try {
      // A task may be inside native code, whose memory the caller is about to free.
      while (!pool.awaitTermination(1, TimeUnit.SECONDS)) {
        pool.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
