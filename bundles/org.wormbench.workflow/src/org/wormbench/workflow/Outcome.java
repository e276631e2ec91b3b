package org.wormbench.workflow;

import java.util.List;

/**
 * What to tell the user when a job has succeeded.
 *
 * @param summary what was found and where it is, a line each
 */
public record Outcome(List<String> warnings, List<String> summary) {
  /** Keeps copies of the lists. */
  public Outcome {
    warnings = List.copyOf(warnings);
    summary = List.copyOf(summary);
  }
}
