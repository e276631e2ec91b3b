package org.wormbench.runtime.services;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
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
import org.wormbench.runtime.services.Dropins.Dropin;

/** Installs the jars of the drop-in folders into the OSGi framework. */
public final class DropinInstaller {
  private static final long START_SECONDS = 10;

  private DropinInstaller() {}

  /**
   * Installs and starts every jar of the product's folder and of the user's, once. It never fails.
   */
  public static synchronized void install() {
    if (Dropins.all().isEmpty()) {
      // All are installed before any is started, because one may import from another.
      for (Dropin dropin :
          Dropins.folders().stream()
              .flatMap(DropinInstaller::jars)
              .map(DropinInstaller::install)
              .toList()) {
        Dropins.add(
            dropin
                .bundle()
                .map(bundle -> new Dropin(dropin.jar(), dropin.bundle(), start(bundle)))
                .orElse(dropin));
      }
    }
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
}
