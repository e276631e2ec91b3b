package org.wormbench.api;

import java.util.concurrent.CancellationException;

/** Hears how far a job has come, and tells it when to stop. Called from any thread. */
public interface Progress {
  /** Reports nothing and never cancels. */
  Progress NONE = new Progress() {};

  /** A stage of {@code steps} steps begins, and the one before it ends. */
  default void begin(String stage, long steps) {}

  /** The current stage has done this many more steps. */
  default void advance(long steps) {}

  /** Something that the user should hear before the job ends, as a sentence or two. */
  default void note(String message) {}

  /** Whether the user has asked the job to stop. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancellationException} if the user has asked the job to stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }
}
