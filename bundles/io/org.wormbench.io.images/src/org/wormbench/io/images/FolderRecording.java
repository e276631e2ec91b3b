package org.wormbench.io.images;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;

/** A folder with one image a frame. It states no frame rate. */
class FolderRecording implements Recording {
  private final ImageSeries series;

  FolderRecording(ImageSeries series) {
    this.series = series;
  }

  @Override
  public int frameCount() {
    return series.files().size();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return StillImages.read(series.files().get(index));
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return OptionalDouble.empty();
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return OptionalDouble.of(series.slots()[index]);
  }

  @Override
  public List<String> warnings() {
    return series.warnings();
  }

  @Override
  public void close() {
    // Each file is closed as soon as it is read.
  }
}
