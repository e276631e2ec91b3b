package org.wormbench.natives;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_dnn;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.pytorch.global.torch;
import org.wormbench.runtime.boot.FileLocks;

/** Loads the native libraries. Call the matching method before the first use of one. */
public final class NativeLibraries {
  private static final String CACHE_PROPERTY = "org.bytedeco.javacpp.cachedir";

  /**
   * JavaCPP unpacks under unversioned names, so the folder's name must change with the libraries.
   */
  private static final String CACHE_NAME = "natives-1.5.13-2";

  static {
    if (System.getProperty(CACHE_PROPERTY) == null) {
      System.setProperty(CACHE_PROPERTY, cacheFolder().resolve(CACHE_NAME).toString());
    }
    // Native memory is freed explicitly, so JavaCPP need not measure the process at each
    // allocation.
    System.setProperty("org.bytedeco.javacpp.maxbytes", "0");
    System.setProperty("org.bytedeco.javacpp.maxphysicalbytes", "0");
    // Else it tells the user that the CUDA bindings were made with an older JavaCPP.
    System.setProperty("org.bytedeco.javacpp.logger", "slf4j");
  }

  private static final LibraryList OPEN_CV = list("opencv", "openblas");
  private static final LibraryList FFMPEG = list("ffmpeg");

  private NativeLibraries() {}

  private static LibraryList list(String... jars) {
    return new LibraryList(Path.of(System.getProperty(CACHE_PROPERTY)), List.of(jars));
  }

  /** JavaCPP locks its cache while it unpacks. */
  private static Path cacheFolder() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    Path usual =
        xdg != null && !xdg.isEmpty()
            ? Path.of(xdg, "wormbench")
            : Path.of(System.getProperty("user.home"), ".cache", "wormbench");
    return FileLocks.workIn(usual) ? usual : FileLocks.localFolder();
  }

  /** The class loader of the libraries that load their own native code, such as ND4J. */
  public static ClassLoader classLoader() {
    return NativeLibraries.class.getClassLoader();
  }

  /** Lets ND4J find its native code. */
  public static void prepareNd4j() {
    LibraryList.resumeSearching();
  }

  /**
   * Loads OpenCV with its module for networks. It runs on its caller's thread, because frames are
   * processed in parallel.
   */
  public static void loadOpenCv() {
    OPEN_CV.load(
        () -> {
          Loader.load(opencv_imgproc.class);
          Loader.load(opencv_dnn.class);
        });
    opencv_core.setNumThreads(0);
  }

  /**
   * Loads libtorch. It runs on its caller's thread, because each thread has a network of its own.
   */
  public static void loadTorch() {
    LibraryList.resumeSearching();
    Loader.load(torch.class);
    torch.set_num_threads(1);
    // Where NNPACK does not know the processor, it warns at every convolution.
    torch.globalContext().setUserEnabledNNPACK(false);
  }

  /** Loads FFmpeg, with its log silenced: its errors reach users through return codes. */
  public static void loadFfmpeg() {
    FFMPEG.load(
        () -> {
          Loader.load(avformat.class);
          Loader.load(swscale.class);
        });
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
  }
}
