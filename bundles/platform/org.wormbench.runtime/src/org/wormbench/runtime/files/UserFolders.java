package org.wormbench.runtime.files;

import java.nio.file.Path;

/** Where a user's own files go, by the XDG convention. */
public final class UserFolders {
  private UserFolders() {}

  /** The folder for plug-ins and the workbench's demo. */
  public static Path data() {
    return of("XDG_DATA_HOME", ".local/share");
  }

  /** The folder for preferences. */
  public static Path config() {
    return of("XDG_CONFIG_HOME", ".config");
  }

  private static Path of(String variable, String usual) {
    String given = System.getenv(variable);
    return (given == null || given.isEmpty()
            ? Path.of(System.getProperty("user.home"), usual)
            : Path.of(given))
        .resolve("wormbench");
  }
}
