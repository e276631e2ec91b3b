package org.wormbench.runtime.services;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Service;
import org.wormbench.api.command.Command;
import org.wormbench.runtime.DeclaredServices;

/**
 * Looks up services: in the OSGi registry, built in or added by a lab, or else on the class path.
 */
public final class Services {
  private Services() {}

  /**
   * Every service of one kind that works, by rank and then by id. Each is created when it is first
   * asked for.
   */
  public static <T extends Service> List<T> all(Class<T> kind) {
    Stream<T> services =
        DeclaredServices.areInUse()
            ? DeclaredServices.all(kind).stream()
            : ServiceEntry.all(kind).stream().flatMap(entry -> entry.service().stream());
    return services
        .sorted(Comparator.comparingInt(Service::rank).thenComparing(Service::id))
        .toList();
  }

  /** Every command. */
  public static List<Command<?>> commands() {
    return all(Command.class).stream().<Command<?>>map(command -> command).toList();
  }

  /** The command of some name. */
  public static Command<?> command(String name) {
    return named(Command.class, name);
  }

  /** The service that a user has named. */
  public static <T extends Service> T named(Class<T> kind, String id) {
    List<T> installed = all(kind);
    String choices = String.join(", ", installed.stream().map(Service::id).toList());
    return installed.stream()
        .filter(service -> service.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no "
                        + kind.getSimpleName().toLowerCase(Locale.ROOT)
                        + " '"
                        + id
                        + "'.",
                    "Choose one of: " + choices + "."));
  }
}
