package org.wormbench.runtime.services;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.wormbench.api.Service;
import org.wormbench.runtime.files.UserFolders;

/** The jars in the drop-in folders, installed for the life of this process. */
public final class Dropins {

  /**
   * One jar.
   *
   * @param failure why it is not in use, as a phrase
   */
  public record Dropin(Path jar, Optional<Bundle> bundle, Optional<String> failure) {}

  private static final List<Dropin> INSTALLED = new CopyOnWriteArrayList<>();

  private Dropins() {}

  /** Takes note of a jar that {@link DropinInstaller} has tried. */
  static void add(Dropin dropin) {
    INSTALLED.add(dropin);
  }

  /** The folder for a user's own jars. */
  public static Path usersFolder() {
    return UserFolders.data().resolve("dropins");
  }

  /** The product's folder of jars, and the user's. */
  public static List<Path> folders() {
    return Stream.concat(
            Stream.ofNullable(System.getProperty("wormbench.home"))
                .map(home -> Path.of(home, "dropins")),
            Stream.of(usersFolder()))
        .toList();
  }

  /** Every jar that was found. */
  public static List<Dropin> all() {
    return List.copyOf(INSTALLED);
  }

  /** A sentence for each jar that is not in use. */
  public static List<String> warnings() {
    return INSTALLED.stream()
        .flatMap(dropin -> dropin.failure().map(reason -> notUsed(reason, dropin)).stream())
        .toList();
  }

  private static String notUsed(String reason, Dropin dropin) {
    return "The plug-in " + dropin.jar() + " is not used: " + reason + ". Replace or remove it.";
  }

  /** The jar that a service comes from, unless it is built in. */
  public static Optional<Path> jarOf(Service service) {
    return INSTALLED.stream()
        .filter(
            dropin ->
                dropin.bundle().isPresent()
                    && dropin.bundle().get().equals(FrameworkUtil.getBundle(service.getClass())))
        .map(Dropin::jar)
        .findAny();
  }

  /** The jar whose code was running when something was thrown, if any was. */
  public static Optional<Path> culprit(Throwable failure) {
    return Stream.of(failure.getStackTrace())
        .map(frame -> frame.getClassName().replace('.', '/') + ".class")
        .flatMap(
            entry ->
                INSTALLED.stream()
                    .filter(
                        dropin ->
                            dropin.bundle().map(bundle -> bundle.getEntry(entry)).isPresent()))
        .map(Dropin::jar)
        .findFirst();
  }
}
