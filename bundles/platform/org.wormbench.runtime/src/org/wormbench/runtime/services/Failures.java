package org.wormbench.runtime.services;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wormbench.api.Service;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.text.Words;

/** Turns an exception into a message for the user, with its cause and a remedy. */
public final class Failures {
  private Failures() {}

  /** A sentence or two. */
  public static String explain(Throwable failure) {
    if (failure instanceof WormbenchException) {
      return failure.getMessage();
    }
    if (failure instanceof CancellationException) {
      return "The run was cancelled.";
    }
    if (failure instanceof IOException disk) {
      return "A file could not be read or written ("
          + Words.cause(disk)
          + "). Check the disk, and run again.";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Memory ran out. Allow more, as with WORMBENCH_JAVA_OPTS=-Xmx8g, or lower --threads.";
    }
    if (failure instanceof UnsatisfiedLinkError) {
      return "A native library could not be loaded ("
          + failure.getMessage()
          + "). Set XDG_CACHE_HOME to a folder that you can write and run programs from.";
    }
    return Dropins.culprit(failure).map(jar -> "The plug-in " + jar).orElse("Wormbench")
        + " has a fault ("
        + failure
        + "). Please report it, with what WORMBENCH_DEBUG=1 prints.";
  }

  /**
   * Calls a service. If a plug-in's fails, that becomes a warning that names it, and the run goes
   * on without the result.
   *
   * @param kind what the service is, such as "measure"
   */
  public static <T> Optional<T> contained(
      String kind, Service service, Supplier<T> call, Consumer<String> warnings) {
    try {
      return Optional.of(call.get());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      warnings.accept(
          ofPlugin(kind, service, e)
                  .orElseThrow(
                      () -> e instanceof RuntimeException own ? own : new IllegalStateException(e))
              + " It is left out.");
      return Optional.empty();
    }
  }

  /**
   * A sentence on the failure of a plug-in's service; empty if it is built in, or was cancelled.
   */
  public static Optional<String> ofPlugin(String kind, Service service, Throwable failure) {
    String cause =
        failure instanceof WormbenchException ? failure.getMessage() : failure.toString();
    return Dropins.jarOf(service)
        .filter(jar -> !(failure instanceof CancellationException))
        .map(
            jar ->
                "The "
                    + kind
                    + " '"
                    + service.id()
                    + "' of the plug-in "
                    + jar
                    + " failed ("
                    + cause
                    + ").");
  }
}
