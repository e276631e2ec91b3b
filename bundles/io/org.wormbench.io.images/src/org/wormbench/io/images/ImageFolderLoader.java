package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;

/** Opens a folder of images. */
@Component
public final class ImageFolderLoader implements Loader {
  @Override
  public String id() {
    return "images";
  }

  @Override
  public String help() {
    return "A folder with one PNG, JPEG, TIFF, BMP or GIF image a frame, in the natural order of"
        + " their names. It states no frame rate.";
  }

  @Override
  public Support support(Path path) throws IOException {
    return ImageSeries.existsIn(path)
        ? Support.generic("a folder of images")
        : Support.none("not a folder with PNG, JPEG, TIFF, BMP or GIF images");
  }

  @Override
  public Recording open(Path path) throws IOException {
    return new FolderRecording(ImageSeries.in(path));
  }
}
