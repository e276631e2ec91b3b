package org.wormbench.runtime.boot;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Starts Equinox. Where its cache could not be locked, this process gets a temporary one of its
 * own.
 */
public final class Launcher {
  private Launcher() {}

  /** Takes Equinox's arguments. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Path installed = Path.of(System.getProperty("wormbench.home"), "configuration");
    // Equinox's own choice for a read-only installation.
    Path usual =
        Files.isWritable(installed)
            ? installed
            : Path.of(System.getProperty("user.home"), ".eclipse");
    if (!FileLocks.workIn(usual)) {
      Path own = Files.createTempDirectory("wormbench-");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(own.toFile())));
      System.setProperty("osgi.configuration.area", own.toString());
      System.setProperty("osgi.sharedConfiguration.area", installed.toString());
      System.setProperty("osgi.configuration.cascaded", "true");
      System.setProperty("osgi.locking", "none");
    }
    Class.forName("org.eclipse.equinox.launcher.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) arguments);
  }

  private static void remove(File file) {
    File[] children = file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      remove(child);
    }
    if (!file.delete()) {
      System.getLogger(Launcher.class.getName()).log(System.Logger.Level.DEBUG, "{0} stays.", file);
    }
  }
}
