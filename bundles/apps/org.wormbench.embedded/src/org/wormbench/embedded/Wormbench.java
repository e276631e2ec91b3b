package org.wormbench.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.wormbench.api.InputException;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.analysis.Analyses;

/**
 * An installed Wormbench, running in this process. The caller's class path needs three jars of its
 * {@code plugins} folder: {@code org.wormbench.embedded}, {@code org.wormbench.api} and {@code
 * org.eclipse.osgi}. Its other libraries stay apart from the caller's own.
 */
public final class Wormbench implements AutoCloseable {
  private static final String BUNDLE_LIST =
      "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info";

  /** The caller has the API and the framework, and this class does the configurator's work. */
  private static final Set<String> NOT_INSTALLED =
      Set.of("org.wormbench.api", "org.eclipse.osgi", "org.eclipse.equinox.simpleconfigurator");

  private final Path storage;
  private final Framework framework;

  private Wormbench(Path storage, String sharedPackages) {
    this.storage = storage;
    framework =
        ServiceLoader.load(FrameworkFactory.class, Framework.class.getClassLoader())
            .iterator()
            .next()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    sharedPackages,
                    Constants.FRAMEWORK_BUNDLE_PARENT,
                    Constants.FRAMEWORK_BUNDLE_PARENT_EXT));
  }

  /**
   * Starts the installation in a folder, with its plug-ins. Start only one in a process, as native
   * libraries load once.
   */
  public static Wormbench start(Path installation) throws IOException {
    Path home = installation.toAbsolutePath();
    if (Files.notExists(home.resolve(BUNDLE_LIST))) {
      throw new InputException(
          home + " is no installation of Wormbench.", "Give the folder that holds 'plugins'.");
    }
    System.setProperty("wormbench.home", home.toString());
    // Each line has a bundle's name, version, place, start level, and whether it is started.
    List<String[]> bundles =
        Files.readAllLines(home.resolve(BUNDLE_LIST)).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(","))
            .toList();
    String api =
        bundles.stream()
            .filter(line -> "org.wormbench.api".equals(line[0]))
            .findAny()
            .orElseThrow()[2];
    try (JarFile jar = new JarFile(home.resolve(api).toFile())) {
      Wormbench started =
          new Wormbench(
              Files.createTempDirectory("wormbench-"),
              jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
      started.install(home, bundles);
      return started;
    } catch (BundleException e) {
      throw new WormbenchException(
          "Wormbench could not be started (" + e.getMessage() + ").",
          "Check the installation with 'wormbench doctor'.",
          e);
    }
  }

  private void install(Path home, List<String[]> bundles) throws BundleException {
    framework.start();
    Map<Bundle, Boolean> eager = new LinkedHashMap<>();
    for (String[] line : bundles) {
      if (!NOT_INSTALLED.contains(line[0])) {
        eager.put(
            framework.getBundleContext().installBundle("reference:file:" + home.resolve(line[2])),
            Boolean.valueOf(line[4]));
      }
    }
    for (Map.Entry<Bundle, Boolean> entry : eager.entrySet()) {
      Bundle bundle = entry.getKey();
      if (entry.getValue()
          || bundle.getSymbolicName().startsWith("org.wormbench.")
              && bundle.getHeaders().get(Constants.BUNDLE_ACTIVATIONPOLICY) != null) {
        bundle.start(entry.getValue() ? 0 : Bundle.START_ACTIVATION_POLICY);
      }
    }
  }

  /** Runs commands and reads their results. */
  public Analyses analyses() {
    BundleContext context = framework.getBundleContext();
    return context.getService(context.getServiceReference(Analyses.class));
  }

  /** Stops it, and removes its temporary folder. */
  @Override
  public void close() throws IOException {
    try {
      framework.stop();
      framework.waitForStop(0);
    } catch (BundleException e) {
      throw new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try (Stream<Path> files = Files.walk(storage)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
