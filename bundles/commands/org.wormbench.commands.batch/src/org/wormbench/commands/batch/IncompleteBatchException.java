package org.wormbench.commands.batch;

import java.nio.file.Path;
import org.wormbench.api.WormbenchException;

/** A batch has run to its end and written its summary, but some recordings have no results. */
public final class IncompleteBatchException extends WormbenchException {
  private static final long serialVersionUID = 1L;

  private final String tally;

  IncompleteBatchException(String tally, Path report) {
    super(
        "Not every recording has results: " + tally,
        "See " + report + ". The same command does the rest.");
    this.tally = tally;
  }

  /** How many are in each state, as a sentence. */
  public String tally() {
    return tally;
  }
}
