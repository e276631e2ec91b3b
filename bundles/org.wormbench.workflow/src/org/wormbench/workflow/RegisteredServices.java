package org.wormbench.workflow;

import java.util.Comparator;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.wormbench.api.Service;
import org.wormbench.workflow.plugins.Registration;

/** Looks services up in the OSGi registry, and leaves out those that are broken. */
record RegisteredServices(BundleContext context) implements Services {
  @Override
  public <T extends Service> List<T> all(Class<T> kind) {
    return Registration.all(context, kind).stream()
        .flatMap(registration -> registration.service().stream())
        .sorted(Comparator.comparing(Service::id))
        .toList();
  }
}
