package org.wormbench.api;

/** A file or setting cannot be used as it is. On the command line this is exit status 2. */
public class InputException extends WormbenchException {
  private static final long serialVersionUID = 1L;

  /** Takes a sentence on what is wrong and one on what to do. */
  public InputException(String problem, String remedy) {
    super(problem, remedy);
  }

  /** As the other constructor, keeping the error behind the failure. */
  public InputException(String problem, String remedy, Throwable cause) {
    super(problem, remedy, cause);
  }
}
