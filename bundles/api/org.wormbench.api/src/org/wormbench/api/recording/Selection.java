package org.wormbench.api.recording;

import java.util.Optional;

/**
 * Which series in time to read from a file or folder that holds several. Each choice is a name, or
 * a number from 0.
 *
 * @param join whether series that could be separate recordings are one after another in time
 */
public record Selection(
    Optional<String> channel, Optional<String> position, Optional<String> slice, boolean join) {
  /** No choice has been made. */
  public static final Selection NONE =
      new Selection(Optional.empty(), Optional.empty(), Optional.empty(), false);
}
