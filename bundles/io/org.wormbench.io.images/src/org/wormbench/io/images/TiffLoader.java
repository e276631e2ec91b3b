package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Support;

/** Opens a multi-page TIFF. */
@Component
public final class TiffLoader implements Loader {
  @Override
  public String id() {
    return "tiff";
  }

  @Override
  public String help() {
    return "A multi-page TIFF or BigTIFF. An ImageJ stack also gives its frame interval and scale.";
  }

  @Override
  public Support support(Path path) {
    return Files.isRegularFile(path)
            && path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(tiff?|btf)")
        ? Support.generic("a TIFF file")
        : Support.none("not a file that ends in .tif, .tiff or .btf");
  }

  @Override
  public Recording open(Path path) {
    try {
      return new TiffRecording(path, TiffLayout.read(path), ImageFile.open(path));
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read as a TIFF (" + e.getMessage() + ").",
          "Copy or export it again.",
          e);
    }
  }
}
