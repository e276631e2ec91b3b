package org.wormbench.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The one command of this process, on its standard streams. A signal cancels it. */
final class TerminalJob {
  /** After Ctrl-C, a job has this long to stop and to remove its unfinished files. */
  private static final long CLEAN_UP_SECONDS = 10;

  private final ProgressBar progress =
      new ProgressBar(
          new PrintWriter(System.err, true, Charset.defaultCharset()),
          Boolean.getBoolean("wormbench.terminal"),
          System::nanoTime);
  private final CountDownLatch finished = new CountDownLatch(1);

  /** Runs a command line, and returns its exit status. */
  int run(String[] arguments) {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    try {
      Terminal terminal =
          new Terminal(
              new PrintWriter(System.out, true, Charset.defaultCharset()),
              new PrintWriter(System.err, true, Charset.defaultCharset()));
      return new CommandRunner(terminal, progress).run(arguments);
    } finally {
      finished.countDown();
    }
  }

  /** Cancels the command, and waits for it. */
  void stop() {
    progress.cancel();
    try {
      if (!finished.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
        progress.clear();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
