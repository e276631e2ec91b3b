package org.wormbench.io.images;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;

/** A folder of images with the frame rate and the labels of its {@code features.h5}. */
final class WormPoseRecording implements Recording {
  private static final String REMEDY =
      "Export it again, or use --loader images to analyse the images alone.";

  private final FolderRecording images;
  private final HdfFile file;
  private final SkeletonRows skeletons;

  private WormPoseRecording(ImageSeries series, HdfFile file, SkeletonRows skeletons)
      throws IOException {
    images = new FolderRecording(series);
    this.file = file;
    this.skeletons = skeletons;
    if (skeletons.count() != frameCount()) {
      throw new InputException(
          file.getFileAsPath()
              + " has "
              + skeletons.count()
              + " skeletons for its "
              + frameCount()
              + " images.",
          REMEDY);
    }
  }

  static WormPoseRecording open(ImageSeries series, Path features) throws IOException {
    HdfFile file = Hdf5.open(features, REMEDY);
    try {
      return new WormPoseRecording(
          series,
          file,
          Hdf5.guarded(
              features, REMEDY, () -> new SkeletonRows(Hdf5.dataset(file, "skeletons"), REMEDY)));
    } catch (InputException | IOException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public int frameCount() {
    return images.frameCount();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return images.frame(index);
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return images.timestamp(index);
  }

  @Override
  public List<String> warnings() {
    return images.warnings();
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return Hdf5.number(file, "framerate").stream()
        .mapToDouble(rate -> rate)
        .filter(rate -> rate > 0)
        .findAny();
  }

  @Override
  public Optional<Centerline> label(int index) {
    return skeletons.line(index);
  }

  @Override
  public void close() {
    file.close();
  }
}
