package org.wormbench.runtime.services;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.wormbench.api.Service;
import org.wormbench.api.command.Command;

/**
 * One service in the OSGi registry, which a lab's bundle may have got wrong.
 *
 * @param failure why it cannot be used, as a phrase; then there is no service
 */
public record ServiceEntry<T extends Service>(
    Bundle bundle, String component, Optional<T> service, Optional<String> failure) {
  /** Only a command's id may have a second word. */
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w.-]*( [A-Za-z0-9][\\w.-]*)?");

  /** Every service of a kind. Built-in bundles come first, so none of their ids can be taken. */
  public static <T extends Service> List<ServiceEntry<T>> all(Class<T> kind) {
    BundleContext context = FrameworkUtil.getBundle(ServiceEntry.class).getBundleContext();
    try {
      Set<String> ids = new HashSet<>();
      return context.getServiceReferences(kind, null).stream()
          .sorted(Comparator.comparingLong(reference -> reference.getBundle().getBundleId()))
          .map(reference -> of(context, reference, ids))
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("No filter was given", e);
    }
  }

  private static <T extends Service> ServiceEntry<T> of(
      BundleContext context, ServiceReference<T> reference, Set<String> ids) {
    Bundle bundle = reference.getBundle();
    String component = Objects.toString(reference.getProperty("component.name"), "a service");
    String failure;
    try {
      T service = context.getService(reference);
      if (service == null) {
        failure =
            "it could not be created"
                + creationFailure(context, bundle, component)
                    .map(cause -> " (" + cause + ")")
                    .orElse("");
      } else if (!isDeclared(service)) {
        failure = "it needs help, and an id of letters, digits, dots and hyphens";
      } else if (!claim(service.id(), ids)) {
        failure = "its id '" + service.id() + "' is taken";
      } else {
        return new ServiceEntry<>(bundle, component, Optional.of(service), Optional.empty());
      }
    } catch (RuntimeException | LinkageError e) {
      failure = "it failed (" + e + ")";
    }
    return new ServiceEntry<>(bundle, component, Optional.empty(), Optional.of(failure));
  }

  /** Declarative Services keeps the failure as a stack trace, whose last cause says most. */
  private static Optional<String> creationFailure(
      BundleContext context, Bundle bundle, String component) {
    ServiceComponentRuntime runtime =
        context.getService(context.getServiceReference(ServiceComponentRuntime.class));
    return Stream.ofNullable(runtime.getComponentDescriptionDTO(bundle, component))
        .flatMap(description -> runtime.getComponentConfigurationDTOs(description).stream())
        .flatMap(configuration -> Stream.ofNullable(configuration.failure))
        .flatMap(String::lines)
        .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
        .map(line -> line.replaceFirst("^Caused by: ", ""))
        .reduce((earlier, later) -> later);
  }

  private static boolean isDeclared(Service service) {
    return service.help() != null
        && service.id() != null
        && ID.matcher(service.id()).matches()
        && (service instanceof Command || !service.id().contains(" "));
  }

  /** A command cannot have the name of a family of commands. */
  private static boolean claim(String id, Set<String> ids) {
    return ids.stream().noneMatch(other -> other.startsWith(id + " ") || id.startsWith(other + " "))
        && ids.add(id);
  }
}
