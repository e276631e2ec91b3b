package org.wormbench.io.images;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;

/** A TIFF with one page a frame. */
record TiffRecording(Path path, TiffLayout layout, ImageFile file) implements Recording {
  @Override
  public int frameCount() {
    return layout.pages();
  }

  @Override
  public Optional<Frame> frame(int index) {
    Objects.checkIndex(index, frameCount());
    return layout.rawStack().map(stack -> stack.page(index)).orElseGet(() -> file.page(index));
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return layout.description().framesPerSecond();
  }

  @Override
  public Calibration calibration() {
    return layout.calibration();
  }

  @Override
  public List<String> warnings() {
    return layout.cutShort()
        ? List.of(
            String.format(
                Locale.ROOT,
                "%s is cut short: %,d pages are there, and those are analysed. Copy it again to get the rest.",
                path,
                frameCount()))
        : List.of();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
