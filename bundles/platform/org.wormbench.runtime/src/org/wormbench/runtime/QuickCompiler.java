package org.wormbench.runtime;

import java.util.function.BooleanSupplier;

/**
 * The launcher starts {@code pose} and {@code track} with Java's quick compiler alone, as the
 * optimising one costs a short job more than it gains. A job that proves long says so before it has
 * changed anything, and the launcher starts it again with both.
 */
public final class QuickCompiler {
  /** The exit status that asks the launcher for that. Users never see it. */
  public static final int LONG_JOB_STATUS = 75;

  private QuickCompiler() {}

  /** Ends a job that is too long for the quick compiler. */
  public static final class LongJob extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Whether this process has no other compiler. */
  public static boolean isInUse() {
    return Boolean.getBoolean("wormbench.quick");
  }

  /**
   * Throws {@link LongJob} if this process has no other compiler, and a test finds its job long.
   */
  public static void leaveIf(BooleanSupplier isLong) {
    if (isInUse() && isLong.getAsBoolean()) {
      throw new LongJob();
    }
  }
}
