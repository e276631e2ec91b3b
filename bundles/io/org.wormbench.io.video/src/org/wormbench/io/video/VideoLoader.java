package org.wormbench.io.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;
import org.wormbench.natives.NativeLibraries;

/** Opens video files. */
@Component
public final class VideoLoader implements Loader {
  private static final List<String> EXTENSIONS =
      List.of(
          ".avi", ".mp4", ".mov", ".mkv", ".m4v", ".webm", ".wmv", ".mpg", ".mpeg", ".mts", ".ts",
          ".gif", ".h264", ".264", ".h265", ".265", ".hevc", ".mjpeg", ".mjpg");

  @Override
  public String id() {
    return "video";
  }

  @Override
  public String help() {
    return "A video file (AVI, MP4, MOV, MKV, animated GIF, bare H.264 and others) in any codec that FFmpeg decodes.";
  }

  @Override
  public Support support(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return Files.isRegularFile(path) && EXTENSIONS.stream().anyMatch(name::endsWith)
        ? Support.generic("a video file")
        : Support.none("not a file that ends in " + String.join(", ", EXTENSIONS));
  }

  @Override
  public Recording open(Path path) {
    NativeLibraries.loadFfmpeg();
    try {
      return VideoRecording.open(path);
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read as a video (" + e.getMessage() + ").",
          "Copy or export it again; an MP4 or MOV that was cut short has lost its index.",
          e);
    }
  }
}
