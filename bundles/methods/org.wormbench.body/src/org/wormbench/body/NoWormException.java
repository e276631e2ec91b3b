package org.wormbench.body;

import org.wormbench.api.WormbenchException;

/** Says that a recording could be read, and shows no whole worm. */
public final class NoWormException extends WormbenchException {
  private static final long serialVersionUID = 1L;

  /** Takes a sentence on what was seen. */
  public NoWormException(String problem) {
    super(
        problem,
        "Check that a whole worm is in view, in focus and at least 2 pixels wide. If one is, mark it with --worm-at FRAME:X,Y, or try another --segmenter.");
  }
}
