package org.wormbench.workflow;

import java.util.List;
import java.util.Locale;
import org.osgi.framework.FrameworkUtil;
import org.wormbench.api.InputException;
import org.wormbench.api.Service;

/** The services that are installed, whether built in or added by a lab. */
public interface Services {
  /** Every service of one kind, in the order of their ids. */
  <T extends Service> List<T> all(Class<T> kind);

  /** The services that bundles have registered. A service is created when it is first asked for. */
  static Services installed() {
    return new RegisteredServices(FrameworkUtil.getBundle(Services.class).getBundleContext());
  }

  /** The service that a user has named. */
  default <T extends Service> T named(Class<T> kind, String id) {
    List<T> services = all(kind);
    return services.stream()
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
                    "Choose one of: "
                        + String.join(", ", services.stream().map(Service::id).toList())
                        + "."));
  }
}
