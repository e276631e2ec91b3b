package org.wormbench.workflow;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.wormbench.api.Service;

/** Looks services up in the OSGi registry. */
record RegisteredServices(BundleContext context) implements Services {
  @Override
  public <T extends Service> List<T> all(Class<T> kind) {
    try {
      return context.getServiceReferences(kind, null).stream()
          .map(context::getService)
          .filter(Objects::nonNull)
          .sorted(Comparator.comparing(Service::id))
          .toList();
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException("No filter was given", e);
    }
  }
}
