package org.wormbench.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.wormbench.runtime.services.Dropins;

/** Runs one command and exits with its status. */
public final class Application implements IApplication {
  /** After Ctrl-C, a job has this long to stop and to remove its unfinished files. */
  private static final long CLEAN_UP_SECONDS = 10;

  private final ProgressBar progress =
      new ProgressBar(
          new PrintWriter(System.err, true, Charset.defaultCharset()),
          Boolean.getBoolean("wormbench.terminal"),
          System::nanoTime);
  private final CountDownLatch finished = new CountDownLatch(1);

  @Override
  public Object start(IApplicationContext context) {

    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    try {
      Terminal terminal =
          new Terminal(
              new PrintWriter(System.out, true, Charset.defaultCharset()),
              new PrintWriter(System.err, true, Charset.defaultCharset()));
      Dropins.install();
      return new CommandRunner(terminal, progress)
          .run((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    } finally {
      // The launcher would go on to print a message of its own about the exit status.
      System.setOut(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
      finished.countDown();
    }
  }

  @Override
  public void stop() {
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
