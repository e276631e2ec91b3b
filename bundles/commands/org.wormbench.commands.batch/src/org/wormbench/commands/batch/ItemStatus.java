package org.wormbench.commands.batch;

import java.util.List;
import java.util.Locale;

/**
 * The status of one file in a batch.
 *
 * @param reason why it was skipped, failed or is unfinished; for one that is done, any warnings
 */
public record ItemStatus(String file, State state, String reason) {
  /** The file's state. */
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

    /** The state's name in tables. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A {@code Progress} that is also told when a batch's queue changes. */
  public interface Watcher {
    /** Takes each file's status, in the order of the batch. */
    void queue(List<ItemStatus> statuses);
  }
}
