package org.wormbench.network.dl4j;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.natives.NativeLibraries;

/** The generation of an NVIDIA card. */
public record ComputeCapability(int major, int minor) {
  /**
   * The oldest card of each generation for which ND4J's build for CUDA 11.6 has machine code. It
   * has no PTX, so no later generation runs it.
   */
  private static final List<ComputeCapability> BUILT =
      Stream.of(37, 50, 60, 70, 80)
          .map(code -> new ComputeCapability(code / 10, code % 10))
          .toList();

  /** The numbers of the two attributes in the CUDA runtime. */
  private static final int MAJOR = 75;

  private static final int MINOR = 76;

  /** That of a card. The CUDA classes are there only in the CUDA build. */
  static ComputeCapability of(int device) throws ReflectiveOperationException {
    Method attribute =
        Class.forName("org.bytedeco.cuda.global.cudart", true, NativeLibraries.classLoader())
            .getMethod("cudaDeviceGetAttribute", int[].class, int.class, int.class);
    int[] major = new int[1];
    int[] minor = new int[1];
    attribute.invoke(null, major, MAJOR, device);
    attribute.invoke(null, minor, MINOR, device);
    return new ComputeCapability(major[0], minor[0]);
  }

  /** Why the build cannot run on such a card, as a phrase; empty if it can. */
  public Optional<String> obstacle() {
    return BUILT.stream().anyMatch(built -> major == built.major && minor >= built.minor)
        ? Optional.empty()
        : Optional.of(
            "the card's compute capability is "
                + major
                + "."
                + minor
                + ", and this build needs 3.7 to 8.9");
  }
}
