package org.wormbench.workflow;

import java.io.IOException;
import org.wormbench.api.Progress;

/**
 * One whole job that a user can start.
 *
 * @param <S> a record whose components each carry a {@link Setting}
 */
public interface Workflow<S extends Record> {
  /** The name of its command. That of one in a family has two words. */
  String name();

  /** What it does. The first sentence stands alone in a list of commands. */
  String help();

  /** The type of its settings. */
  Class<S> settings();

  /**
   * Does the job.
   *
   * @throws WormbenchException for a failure that the user can act on
   */
  Outcome run(S settings, Progress progress) throws IOException;
}
