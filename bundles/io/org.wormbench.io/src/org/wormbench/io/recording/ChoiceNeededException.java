package org.wormbench.io.recording;

import org.wormbench.api.InputException;

/** A file or folder holds several series in time, and the user has not chosen among them. */
public final class ChoiceNeededException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Takes the readings, and the flag that chooses. */
  public ChoiceNeededException(String cause, String remedy) {
    super(cause, remedy);
  }
}
