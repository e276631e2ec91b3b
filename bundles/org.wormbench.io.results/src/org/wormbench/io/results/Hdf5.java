package org.wormbench.io.results;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;

/** Opens HDF5 files, and turns jhdf's failures into ours. */
public final class Hdf5 {
  private Hdf5() {}

  /** Writes a new file. */
  public static void write(Path path, Consumer<WritableHdfFile> content) throws IOException {
    try (WritableHdfFile file = HdfFile.write(path)) {
      content.accept(file);
    } catch (HdfException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  /** Reads from a file, or throws an {@link InputException} with a remedy. */
  public static <T> T read(Path path, String remedy, Function<HdfFile, T> content) {
    if (!Files.isRegularFile(path)) {
      throw new InputException("There is no file " + path + ".", remedy);
    }
    try (HdfFile file = new HdfFile(path)) {
      return content.apply(file);
    } catch (HdfException
        | IllegalArgumentException
        | ClassCastException
        | IndexOutOfBoundsException e) {
      throw new InputException(path + " is damaged, or lacks what this command needs.", remedy, e);
    }
  }

  /** A line as an array of points. Without one, it is so many points of NaN. */
  static double[][] points(Optional<Centerline> line, int count) {
    double[][] points = new double[line.map(Centerline::size).orElse(count)][];
    Arrays.setAll(
        points,
        i ->
            line.map(found -> new double[] {found.x(i), found.y(i)})
                .orElse(new double[] {Double.NaN, Double.NaN}));
    return points;
  }

  /** An array of points of any type of number as a line, unless it is marked as missing. */
  static Optional<Centerline> line(Object row) {
    Object[] points = (Object[]) row;
    return Centerline.ifComplete(
        points.length, i -> Array.getDouble(points[i], 0), i -> Array.getDouble(points[i], 1));
  }

  /** Adds some 8-bit images of one size. */
  public static void putImages(WritableGroup group, String name, List<Frame> images) {
    byte[][][] pixels = new byte[images.size()][images.get(0).height()][images.get(0).width()];
    for (int i = 0; i < pixels.length; i++) {
      for (int y = 0; y < pixels[i].length; y++) {
        for (int x = 0; x < pixels[i][y].length; x++) {
          pixels[i][y][x] = (byte) images.get(i).level(x, y);
        }
      }
    }
    group.putDataset(name, pixels, DatasetCreationOptions.builder().unsigned().build());
  }

  /** One image of a dataset of 8-bit images. */
  static Frame image(Dataset images, int index) {
    int[] shape = images.getDimensions();
    int[][] rows =
        ((int[][][]) images.getData(new long[] {index, 0, 0}, new int[] {1, shape[1], shape[2]}))
            [0];
    byte[] pixels = new byte[shape[1] * shape[2]];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) rows[i / shape[2]][i % shape[2]];
    }
    return Frame.of(shape[2], shape[1], pixels);
  }
}
