package org.wormbench.tests.benchmarks;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.wormbench.tests.support.WidgetDriver;

/** Asks the UI thread for nothing every few milliseconds, and keeps the longest wait. */
final class UiThreadProbe {
  private final Targets targets;
  private final AtomicLong longest = new AtomicLong();
  private final ScheduledExecutorService asking = Executors.newSingleThreadScheduledExecutor();

  UiThreadProbe(Targets targets) {
    this.targets = targets;
  }

  void start(WidgetDriver driver) {
    asking.scheduleWithFixedDelay(
        () -> longest.accumulateAndGet((long) milliseconds(() -> driver.ask(() -> 0)), Math::max),
        0,
        3,
        TimeUnit.MILLISECONDS);
  }

  void check(String during) {
    targets.atMost("longest block of the UI thread " + during + ", ms", longest.getAndSet(0), 100);
  }

  void stop() {
    asking.shutdown();
  }

  static double milliseconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }
}
