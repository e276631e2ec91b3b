package org.wormbench.io.tierpsy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;

/** Opens a masked video with its skeletons. */
@Component
public final class TierpsyLoader implements Loader {
  @Override
  public String id() {
    return "tierpsy";
  }

  @Override
  public String help() {
    return "Tierpsy's masked video with its _skeletons, _featuresN or _features file. Give either file, or a folder with one such video.";
  }

  @Override
  public Support support(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return TierpsyFiles.isHdf5(path)
          ? Support.specific("an .hdf5 file")
          : Support.none("not an .hdf5 file");
    }
    List<Path> videos = TierpsyFiles.videosIn(path);
    if (videos.size() != 1) {
      return Support.none(
          videos.isEmpty()
              ? "a folder without a masked .hdf5 video"
              : "a folder with "
                  + videos.size()
                  + " masked videos, such as "
                  + videos.get(0)
                  + ", of which one must be given");
    }
    return Files.exists(path.resolve(TierpsyFiles.name(path) + TierpsyFiles.EXTENSION))
        ? Support.specific("a folder named after its masked video")
        : Support.generic("a folder with one masked video");
  }

  @Override
  public Recording open(Path path) throws IOException {
    return TierpsyRecording.open(
        TierpsyFiles.around(Files.isDirectory(path) ? TierpsyFiles.videosIn(path).get(0) : path));
  }

  @Override
  public Optional<Path> mainFile(Path path) throws IOException {
    List<Path> videos = Files.isDirectory(path) ? TierpsyFiles.videosIn(path) : List.of();
    return videos.size() == 1 ? Optional.of(videos.get(0)) : TierpsyFiles.maskedVideoOf(path);
  }
}
