package org.wormbench.io.images;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;

/** A folder of images with the frame rate and the labels of its {@code features.h5}. */
final class WormPoseRecording extends FolderRecording {
  private static final String REMEDY =
      "Export it again, or use --loader images to analyse the images alone.";

  /** Labels are read this many rows at a time. */
  private static final int SLICE_ROWS = 1024;

  private final Path path;
  private final HdfFile file;
  private final Dataset skeletons;
  private final OptionalDouble framesPerSecond;
  private int sliceStart = -1;
  private Object[] slice;

  private WormPoseRecording(ImageSeries series, Path path, HdfFile file) {
    super(series);
    this.path = path;
    this.file = file;
    skeletons = file.getDatasetByPath("skeletons");
    framesPerSecond = rate(file.getAttribute("framerate"));
  }

  static WormPoseRecording open(ImageSeries series, Path features) {
    HdfFile file = null;
    try {
      file = new HdfFile(features);
      WormPoseRecording recording = new WormPoseRecording(series, features, file);
      recording.checkShape();
      file = null;
      return recording;
    } catch (HdfException e) {
      throw unreadable(features, e);
    } finally {
      if (file != null) {
        file.close();
      }
    }
  }

  private static InputException unreadable(Path features, RuntimeException cause) {
    return new InputException(
        features + " is damaged or has no table of skeletons.", REMEDY, cause);
  }

  private void checkShape() {
    int[] shape = skeletons.getDimensions();
    if (shape.length != 3 || shape[0] != frameCount() || shape[1] < 2 || shape[2] != 2) {
      throw new InputException(
          path
              + " has skeletons of shape "
              + Arrays.toString(shape)
              + ", but its "
              + frameCount()
              + " images need ["
              + frameCount()
              + ", points, 2].",
          REMEDY);
    }
  }

  private static OptionalDouble rate(Attribute attribute) {
    Object value = attribute == null ? null : attribute.getData();
    if (value != null && value.getClass().isArray() && Array.getLength(value) == 1) {
      value = Array.get(value, 0);
    }
    double rate = value instanceof Number number ? number.doubleValue() : Double.NaN;
    return rate > 0 && Double.isFinite(rate) ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return framesPerSecond;
  }

  @Override
  public Optional<Centerline> label(int index) {
    try {
      Object[] points = row(index);
      return Centerline.ifComplete(
          points.length, i -> Array.getDouble(points[i], 0), i -> Array.getDouble(points[i], 1));
    } catch (HdfException | IllegalArgumentException e) {
      throw unreadable(path, e);
    }
  }

  private Object[] row(int index) {
    int start = index - index % SLICE_ROWS;
    if (start != sliceStart) {
      int[] shape = {Math.min(SLICE_ROWS, frameCount() - start), skeletons.getDimensions()[1], 2};
      slice = (Object[]) skeletons.getData(new long[] {start, 0, 0}, shape);
      sliceStart = start;
    }
    return (Object[]) slice[index - start];
  }

  @Override
  public void close() {
    file.close();
  }
}
