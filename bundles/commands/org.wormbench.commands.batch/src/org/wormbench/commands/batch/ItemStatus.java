package org.wormbench.commands.batch;

import java.util.List;
import java.util.Locale;

/**
 * How far one file of a batch has come.
 *
 * @param reason why it was skipped, failed or is unfinished; for one that is done, any warnings
 */
public record ItemStatus(String file, State state, String reason) {
  /** Where it stands. */
  public enum State {
    /** Its turn has not come. */
    WAITING,
    /** It is being analysed. */
    RUNNING,
    /** It has results, from this run or an earlier one. */
    DONE,
    /** It was not tried. */
    SKIPPED,
    /** Some of its parts are missing. */
    UNFINISHED,
    /** It was tried, and has no results. */
    FAILED;

    /** As a table has it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A progress that also wants a batch's queue whenever that changes. */
  public interface Watcher {
    /** Takes each file's status, in the order of the batch. */
    void queue(List<ItemStatus> statuses);
  }
}
