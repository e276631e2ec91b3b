package org.wormbench.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.wormbench.runtime.DeclaredServices;
import org.wormbench.runtime.QuickCompiler;

/**
 * Runs one command from the class path, which spares it the start of Equinox and lets Java map its
 * classes from an archive. The launcher chooses this where there are no drop-ins.
 */
public final class ClassPathMain {
  private static final long WATCH_NANOS = 50_000_000;

  private ClassPathMain() {}

  /** Takes the command line. */
  public static void main(String[] arguments) throws IOException {
    Optional<ClassArchive> archive = ClassArchive.ofThisProcess();
    if (QuickCompiler.isInUse()) {
      endWithLauncher();
    }
    DeclaredServices.readClassPath();
    int status = new TerminalJob().run(arguments);
    if (status == 0) {
      archive.ifPresent(ClassArchive::update);
    }
    System.exit(status);
  }

  /**
   * The launcher waits for a short job. If it is killed, which it cannot pass on, the job ends too.
   */
  private static void endWithLauncher() {
    long launcher = Long.getLong("wormbench.launcher", 0);
    Thread watcher =
        new Thread(
            () -> {
              while (ProcessHandle.current()
                  .parent()
                  .filter(parent -> parent.pid() != launcher)
                  .isEmpty()) {
                LockSupport.parkNanos(WATCH_NANOS);
              }
              Runtime.getRuntime().halt(1);
            },
            "launcher watcher");
    watcher.setDaemon(true);
    watcher.start();
  }
}
