package org.wormbench.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.WritableGroup;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.runtime.text.Words;

/** Reads and writes HDF5 through jhdf, and refuses what that would misread. */
public final class Hdf5 {
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final String REPACK = "Repack it with 'h5repack -f GZIP=5 old.h5 new.h5'.";

  private Hdf5() {}

  /** Writes a new file. */
  public static void write(Path path, Consumer<WritableGroup> content) throws IOException {
    try {
      BufferedHdf5.write(path, content);
    } catch (HdfException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  /** Opens a file, reads from it and closes it, as {@link #guarded} does. */
  public static <T> T read(Path path, String remedy, Function<HdfFile, T> content) {
    try (HdfFile file = open(path, remedy)) {
      return guarded(path, remedy, () -> content.apply(file));
    }
  }

  /**
   * Opens a file for reading only. It is not mapped into memory, as Windows cannot replace a mapped
   * file even after it is closed.
   */
  public static HdfFile open(Path path, String remedy) {
    requireFile(path, remedy);
    return guarded(path, remedy, () -> unmapped(path, false));
  }

  /**
   * Opens a private copy of a file, so that the file itself can be replaced meanwhile, on Windows
   * too.
   */
  public static HdfFile openCopy(Path path, String remedy) {
    requireFile(path, remedy);
    return guarded(path, remedy, () -> unmapped(path, true));
  }

  private static void requireFile(Path path, String remedy) {
    if (!Files.isRegularFile(path)) {
      throw new InputException("There is no file " + path + ".", remedy);
    }
  }

  private static HdfFile unmapped(Path path, boolean copied) {
    // jhdf takes the file's name from the decoded path of this address.
    URI name =
        URI.create(URLEncoder.encode(path.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    try {
      SeekableByteChannel channel = copied ? copyOf(path) : Files.newByteChannel(path);
      try {
        return new HdfFile(channel, name);
      } catch (HdfException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be opened (" + Words.cause(e) + ").",
          "Check its permissions, and that the temporary folder has room.",
          e);
    }
  }

  private static FileChannel copyOf(Path path) throws IOException {
    Path copy = Files.createTempFile("wormbench-", ".h5");
    try {
      Files.copy(path, copy, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
    return FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Reads from an open file, or throws an {@link InputException} with a remedy. */
  public static <T> T guarded(Path path, String remedy, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (HdfException
        | IllegalArgumentException
        | ClassCastException
        | IndexOutOfBoundsException
        | ArithmeticException e) {
      throw new InputException(path + " is damaged, or lacks what this command needs.", remedy, e);
    }
  }

  /** The dataset at a path within a group; empty if there is none. */
  public static Optional<Dataset> find(Group group, String path) {
    Node node = group;
    for (String name : path.split("/")) {
      node = node instanceof Group parent ? parent.getChild(name) : null;
    }
    return node instanceof Dataset dataset ? Optional.of(checked(dataset)) : Optional.empty();
  }

  /** The same, for one that must be there. */
  public static Dataset dataset(Group group, String path) {
    return find(group, path).orElseThrow(() -> new IllegalArgumentException("No dataset " + path));
  }

  private static Dataset checked(Dataset dataset) {
    String name = dataset.getPath() + " in " + dataset.getFileAsPath();
    List<Integer> filters;
    try {
      filters = dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    } catch (HdfException e) {
      throw new InputException(
          name + " is compressed with a filter that cannot be read, such as blosc or szip.",
          REPACK,
          e);
    }
    // jhdf would shuffle the checksum in with the numbers.
    if (Collections.indexOfSubList(filters, List.of(SHUFFLE, FLETCHER32)) >= 0
        && dataset.getDataType().getSize() > 1) {
      throw new InputException(
          name
              + " has the shuffle and fletcher32 filters without compression, which would be misread.",
          REPACK);
    }
    return dataset;
  }

  /** Some consecutive rows of a dataset, as jhdf gives them. */
  public static Object rows(Dataset dataset, int first, int count) {
    int[] shape = dataset.getDimensions();
    long[] start = new long[shape.length];
    start[0] = first;
    shape[0] = count;
    return dataset.getData(start, shape);
  }

  /** An array of numbers of any type. */
  public static double[] numbers(Object array) {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    // PyTables stores a boolean as a bit field, and h5py as an enumeration.
    if (array instanceof boolean[] flags) {
      return IntStream.range(0, flags.length).mapToDouble(i -> flags[i] ? 1 : 0).toArray();
    }
    if (array instanceof String[] names) {
      return Stream.of(names)
          .mapToDouble(name -> List.of("FALSE", "TRUE").indexOf(name))
          .map(flag -> flag < 0 ? Double.NaN : flag)
          .toArray();
    }
    if (array instanceof int[] whole) {
      return Arrays.stream(whole).asDoubleStream().toArray();
    }
    return array == null
        ? new double[0]
        : IntStream.range(0, Array.getLength(array))
            .mapToDouble(i -> Array.getDouble(array, i))
            .toArray();
  }

  /** An attribute's value, or the first of its values. */
  private static Optional<Object> attribute(Node node, String name) {
    return Optional.ofNullable(node.getAttribute(name))
        .map(Attribute::getData)
        .map(
            value ->
                !value.getClass().isArray()
                    ? value
                    : Array.getLength(value) == 0 ? null : Array.get(value, 0));
  }

  /** An attribute's number; empty if it is absent, no number, or not finite. */
  public static Optional<Double> number(Node node, String name) {
    return attribute(node, name)
        .filter(Number.class::isInstance)
        .map(value -> ((Number) value).doubleValue())
        .filter(Double::isFinite);
  }

  /** An attribute's text. PyTables writes None as "N.", which counts as absent. */
  public static Optional<String> text(Node node, String name) {
    return attribute(node, name)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .filter(text -> !text.isEmpty() && !"N.".equals(text));
  }

  /** A line as an array of points. Without one, it is so many points of NaN. */
  public static double[][] points(Optional<Centerline> line, int count) {
    double[][] points = new double[line.map(Centerline::size).orElse(count)][];
    Arrays.setAll(
        points,
        i ->
            line.map(found -> new double[] {found.x(i), found.y(i)})
                .orElse(new double[] {Double.NaN, Double.NaN}));
    return points;
  }

  /** An array of points as a line, unless it is missing. jhdf reads an unwritten chunk as zeros. */
  public static Optional<Centerline> line(Object row) {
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
  public static Frame image(Dataset images, int index) {
    int[] shape = images.getDimensions();
    byte[] pixels = new byte[shape[1] * shape[2]];
    ((DatasetBase) images)
        .getSliceDataBuffer(new long[] {index, 0, 0}, new int[] {1, shape[1], shape[2]})
        .get(pixels);
    return Frame.of(shape[2], shape[1], pixels);
  }
}
