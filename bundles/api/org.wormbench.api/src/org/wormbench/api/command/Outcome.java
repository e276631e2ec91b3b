package org.wormbench.api.command;

import java.util.List;
import java.util.stream.Stream;

/**
 * What to tell the user when a job has succeeded.
 *
 * @param summary what was found and where it is, a line each
 * @param listing the lines that a command exists to print
 */
public record Outcome(List<String> warnings, List<String> summary, List<String> listing) {
  /** Keeps copies of the lists. */
  public Outcome {
    warnings = List.copyOf(warnings);
    summary = List.copyOf(summary);
    listing = List.copyOf(listing);
  }

  /** That of a job whose results are files. */
  public Outcome(List<String> warnings, List<String> summary) {
    this(warnings, summary, List.of());
  }

  /** A summary without warnings. */
  public static Outcome of(String... summary) {
    return new Outcome(List.of(), List.of(summary));
  }

  /** This outcome, and then another. */
  public Outcome and(Outcome next) {
    return new Outcome(
        Stream.concat(warnings.stream(), next.warnings.stream()).toList(),
        Stream.concat(summary.stream(), next.summary.stream()).toList(),
        Stream.concat(listing.stream(), next.listing.stream()).toList());
  }
}
