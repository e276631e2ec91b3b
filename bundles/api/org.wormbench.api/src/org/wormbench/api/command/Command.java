package org.wormbench.api.command;

import java.io.IOException;
import org.wormbench.api.Progress;
import org.wormbench.api.Service;

/**
 * The service that adds a command. Register it with {@code @Component(service = Command.class)}.
 *
 * @param <S> a public record whose components each carry a {@link Setting}, from which its flags,
 *     its help and its form are made. A component without one is such a record itself.
 */
public abstract class Command<S extends Record> implements Service {
  private final String id;
  private final int rank;
  private final Class<S> settings;
  private final String help;

  /**
   * Declares a command that is listed after the built-in ones.
   *
   * @param id its name; that of one in a family has two words, such as "assay eggs"
   * @param help what it does; the first sentence stands alone in the list of commands
   */
  protected Command(String id, Class<S> settings, String help) {
    this(id, Integer.MAX_VALUE, settings, help);
  }

  /** Declares a command with its {@link #rank} in that list. */
  protected Command(String id, int rank, Class<S> settings, String help) {
    this.id = id;
    this.rank = rank;
    this.settings = settings;
    this.help = help;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String help() {
    return help;
  }

  @Override
  public final int rank() {
    return rank;
  }

  /** The type of its settings. */
  public final Class<S> settings() {
    return settings;
  }

  /** What its family is for. Only the first command of a family is asked. */
  public String familyHelp() {
    return "";
  }

  /**
   * Runs it.
   *
   * @throws org.wormbench.api.WormbenchException for a failure that the user can act on
   */
  public abstract Outcome run(S settings, Progress progress) throws IOException;
}
