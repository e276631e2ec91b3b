package org.example.reel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;

/** Opens the files of a made-up camera. The annotation is all that registers it. */
@Component
public final class ReelLoader implements Loader {
  @Override
  public String id() {
    return "reel";
  }

  @Override
  public String help() {
    return "A .reel file of raw 8-bit frames, which states its frame rate.";
  }

  @Override
  public Support support(Path path) {
    return Files.isRegularFile(path) && path.toString().endsWith(".reel")
        ? Support.specific("a .reel file")
        : Support.none("not a .reel file");
  }

  @Override
  public Recording open(Path path) throws IOException {
    return Reel.open(path);
  }
}
