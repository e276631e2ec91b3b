package org.wormbench.network.dl4j;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.deeplearning4j.config.DL4JClassLoading;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.factory.Nd4jBackend;
import org.wormbench.api.WormbenchException;
import org.wormbench.natives.NativeLibraries;

/** Starts ND4J, which computes for Deeplearning4j. It has one backend for the life of a process. */
final class Nd4jLoader {
  private static final String CUDA = "org.nd4j.linalg.jcublas.JCublasBackend";

  private Nd4jLoader() {}

  /** Why CUDA cannot be used, as a phrase; empty if it can. */
  static Optional<String> obstacleToCuda() {
    try {
      Nd4jBackend cuda =
          (Nd4jBackend)
              Class.forName(CUDA, true, NativeLibraries.classLoader())
                  .getConstructor()
                  .newInstance();
      return cuda.canRun()
          ? ComputeCapability.of(0).obstacle().or(Nd4jLoader::missingLibrary)
          : Optional.of("no NVIDIA card was found");
    } catch (ClassNotFoundException e) {
      return Optional.of("this is the build without CUDA");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return Optional.of(
          "it is installed, but no NVIDIA card with a driver and the CUDA 11 libraries was found");
    }
  }

  static synchronized void start(boolean cuda) {
    NativeLibraries.prepareNd4j();

    // ND4J would look for its parts with the thread's class loader, which a pool's thread lacks.
    ND4JClassLoading.setNd4jClassloader(new OneBackend(cuda));
    DL4JClassLoading.setDl4jClassloader(NativeLibraries.classLoader());

    if (CUDA.equals(Nd4j.getBackend().getClass().getName()) != cuda) {
      throw new WormbenchException(
          "Deeplearning4j has already started on the " + (cuda ? "processor." : "graphics card."),
          "Start Wormbench again to change that.");
    }
    LiveArrays.install();
    if (!cuda) {
      Nd4j.getEnvironment().setMaxThreads(1);
      Nd4j.getEnvironment().setMaxMasterThreads(1);
    }
  }

  /**
   * A class loader that shows ND4J one backend. Otherwise it would try CUDA first, and print a
   * stack trace.
   */
  private static final class OneBackend extends ClassLoader {
    private final boolean cuda;

    OneBackend(boolean cuda) {
      super(NativeLibraries.classLoader());
      this.cuda = cuda;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      if (!name.endsWith(Nd4jBackend.class.getName())) {
        return super.getResources(name);
      }
      List<URL> kept = new ArrayList<>();
      for (URL listing : Collections.list(super.getResources(name))) {
        try (InputStream text = listing.openStream()) {
          if (new String(text.readAllBytes(), StandardCharsets.UTF_8).contains(CUDA) == cuda) {
            kept.add(listing);
          }
        }
      }
      return Collections.enumeration(kept);
    }
  }

  /** ND4J's own library needs cuBLAS and cuSOLVER, which finding a card does not. */
  private static Optional<String> missingLibrary() {
    try {
      Class.forName(
          "org.nd4j.linalg.jcublas.bindings.Nd4jCuda", true, NativeLibraries.classLoader());
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of("one of its libraries does not load (" + e.getMessage() + ")");
    }
  }
}
