package org.wormbench.api;

/** A failure that a user can act on. Front ends show its message and no stack trace. */
public class WormbenchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Joins two sentences into the message.
   *
   * @param problem what went wrong, such as "No worm was found in a.avi."
   * @param remedy what to do about it
   */
  public WormbenchException(String problem, String remedy) {
    this(problem, remedy, null);
  }

  /** As the other constructor, keeping the error behind the failure. */
  public WormbenchException(String problem, String remedy, Throwable cause) {
    super(problem + " " + remedy, cause);
  }
}
