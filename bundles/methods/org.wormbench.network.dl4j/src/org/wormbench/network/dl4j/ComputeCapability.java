package org.wormbench.network.dl4j;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.wormbench.natives.NativeLibraries;

/** The generation of an NVIDIA card. */
public record ComputeCapability(int major, int minor) {
  /**
   * ND4J's build for CUDA 11.6 has machine code for these major versions, and CUDA runs such code
   * on no other.
   */
  private static final List<Integer> SUPPORTED = List.of(5, 6, 7, 8);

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
    return SUPPORTED.contains(major)
        ? Optional.empty()
        : Optional.of(
            "the card's compute capability is "
                + major
                + "."
                + minor
                + ", and this build needs "
                + SUPPORTED.get(0)
                + ".0 to "
                + SUPPORTED.get(SUPPORTED.size() - 1)
                + ".9");
  }
}
