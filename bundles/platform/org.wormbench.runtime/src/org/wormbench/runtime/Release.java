package org.wormbench.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import org.osgi.framework.FrameworkUtil;

/** Names this release. */
public final class Release {
  private Release() {}

  /** Its version, such as 1.2.0. */
  public static String version() {
    String[] numbers = bundleVersion().split("\\.");
    return String.join(".", numbers[0], numbers[1], numbers[2]);
  }

  private static String bundleVersion() {
    if (!DeclaredServices.areInUse()) {
      return FrameworkUtil.getBundle(Release.class).getVersion().toString();
    }
    try {
      File jar =
          new File(Release.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return DeclaredServices.manifest(jar).getValue("Bundle-Version");
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The runtime's manifest cannot be read", e);
    }
  }
}
