package org.wormbench.runtime.services;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.wormbench.api.Service;
import org.wormbench.runtime.files.UserFolders;

/** The jars in the drop-in folders, installed for the life of this process. */
public final class Dropins {
  private static final long START_SECONDS = 10;

  /**
   * One jar.
   *
   * @param failure why it is not in use, as a phrase
   */
  public record Dropin(Path jar, Optional<Bundle> bundle, Optional<String> failure) {}

  private static final List<Dropin> INSTALLED = new CopyOnWriteArrayList<>();

  private Dropins() {}

  /**
   * Installs and starts every jar of the product's folder and of the user's, once. It never fails.
   */
  public static synchronized void install() {
    if (INSTALLED.isEmpty()) {
      // All are installed before any is started, because one may import from another.
      for (Dropin dropin :
          folders().stream().flatMap(Dropins::jars).map(Dropins::install).toList()) {
        INSTALLED.add(
            dropin
                .bundle()
                .map(bundle -> new Dropin(dropin.jar(), dropin.bundle(), start(bundle)))
                .orElse(dropin));
      }
    }
  }

  /** The folder for a user's own jars. */
  public static Path usersFolder() {
    return UserFolders.data().resolve("dropins");
  }

  private static Stream<Path> jars(Path folder) {
    File[] files =
        folder
            .toFile()
            .listFiles(
                (parent, name) ->
                    name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith("."));
    return files == null ? Stream.empty() : Stream.of(files).map(File::toPath).sorted();
  }

  private static Dropin install(Path jar) {
    BundleContext context = FrameworkUtil.getBundle(Dropins.class).getBundleContext();
    String failure;
    try (JarFile file = new JarFile(jar.toFile())) {
      String name =
          file.getManifest() == null
              ? null
              : file.getManifest().getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
      if (name == null) {
        failure = "it is a plain jar and no OSGi bundle: its manifest has no Bundle-SymbolicName";
      } else if (Stream.of(context.getBundles())
          .anyMatch(other -> name.split(";")[0].strip().equals(other.getSymbolicName()))) {
        failure = "a bundle named " + name + " is installed already";
      } else {
        // By reference, so that nothing is copied into an installation that other processes share.
        return new Dropin(
            jar,
            Optional.of(context.installBundle("reference:file:" + jar.toAbsolutePath())),
            Optional.empty());
      }
    } catch (IOException | BundleException | RuntimeException e) {
      failure = "it cannot be read as a bundle (" + e.getMessage() + ")";
    }
    return new Dropin(jar, Optional.empty(), Optional.of(failure));
  }

  /** Starts a bundle on a thread of its own, which is left behind if it hangs. */
  private static Optional<String> start(Bundle bundle) {
    FutureTask<Bundle> task =
        new FutureTask<>(
            () -> {
              if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start(Bundle.START_TRANSIENT);
              }
              return bundle;
            });
    Thread thread = new Thread(task, "start " + bundle.getSymbolicName());
    thread.setDaemon(true);
    thread.start();
    try {
      task.get(START_SECONDS, TimeUnit.SECONDS);
      return Optional.empty();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      return Optional.of(
          cause instanceof BundleException failure
                  && failure.getType() == BundleException.RESOLVE_ERROR
              ? "it needs what this Wormbench does not have ("
                  + cause
                      .getMessage()
                      .replaceFirst("(?s).*?Unresolved requirement: ", "")
                      .lines()
                      .findFirst()
                      .orElse("")
                  + ")"
              : "it failed to start (" + Objects.requireNonNullElse(cause.getCause(), cause) + ")");
    } catch (TimeoutException e) {
      thread.interrupt();
      return Optional.of("it did not start within " + START_SECONDS + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of("its start was interrupted");
    }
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
    Optional<Bundle> bundle = Optional.ofNullable(FrameworkUtil.getBundle(service.getClass()));
    return INSTALLED.stream()
        .filter(dropin -> bundle.isPresent() && dropin.bundle().equals(bundle))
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
