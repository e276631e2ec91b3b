package org.wormbench.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.wormbench.runtime.services.DropinInstaller;

/** Runs one command in Equinox, with the drop-ins, and exits with its status. */
public final class Application implements IApplication {
  private final TerminalJob job = new TerminalJob();

  @Override
  public Object start(IApplicationContext context) {
    try {
      DropinInstaller.install();
      return job.run((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    } finally {
      // The launcher would go on to print a message of its own about the exit status.
      System.setOut(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    }
  }

  @Override
  public void stop() {
    job.stop();
  }
}
