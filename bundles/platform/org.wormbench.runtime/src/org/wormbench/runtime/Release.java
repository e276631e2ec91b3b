package org.wormbench.runtime;

import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** Names this release. */
public final class Release {
  private Release() {}

  /** Its version, such as 1.2.0. */
  public static String version() {
    Version version = FrameworkUtil.getBundle(Release.class).getVersion();
    return version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
  }
}
