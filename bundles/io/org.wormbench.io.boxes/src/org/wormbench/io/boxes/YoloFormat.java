package org.wormbench.io.boxes;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.io.TextFile;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * YOLO's lines of a class, a centre and a size, as shares of the image. Its boxes are read in those
 * shares.
 */
final class YoloFormat {
  static final String CLASSES = "classes.txt";

  /** A larger number cannot be a fraction of the image. */
  private static final double MOST_SHARE = 2;

  private static final Pattern NAMES =
      Pattern.compile("(?m)^names *: *(?:\\[([^]]*)]|((?:\\R(?:[ \t]+|-).*)+))");

  /**
   * What a dataset's own files say: its classes, and whether its boxes are followed by keypoints.
   */
  record Dataset(List<String> classes, boolean keypoints) {
    static final Dataset UNKNOWN = new Dataset(List.of(), false);

    static Dataset in(Path list) throws IOException {
      return new Dataset(
          YoloFormat.classes(list),
          lines(list).stream().anyMatch(line -> line.startsWith("kpt_shape")));
    }
  }

  private YoloFormat() {}

  /** Whether a file may list the classes. */
  static boolean isList(Path file) {
    return String.valueOf(file.getFileName())
        .toLowerCase(Locale.ROOT)
        .matches("classes\\.txt|.*\\.(names|labels|ya?ml)");
  }

  /** The names in a plain list, or in the YAML of Ultralytics. */
  private static List<String> classes(Path file) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml")) {
      return lines(file);
    }
    Matcher names =
        NAMES.matcher(
            String.join("\n ", lines(file))
                .replaceFirst("(?m)^ names", "names")
                .replaceAll("(?m)^ (?![-0-9'\"\\]])", ""));
    return !names.find()
        ? List.of()
        : Stream.of(
                names.group(1) == null ? names.group(2).split("\\R") : names.group(1).split(","))
            .map(
                name ->
                    name.replaceFirst("#.*", "")
                        .strip()
                        .replaceFirst("^(-|[0-9]+ *:) *", "")
                        .replaceAll("^['\"]|['\"]$", ""))
            .filter(name -> !name.isEmpty())
            .toList();
  }

  private static List<String> lines(Path file) throws IOException {
    try (BufferedReader text = TextFile.of(file).open()) {
      return text.lines()
          .map(line -> line.replace('\u00a0', ' ').replaceAll("[\ufeff\u200b\u001a\0]", "").strip())
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    }
  }

  /** A class without a name is called by its number. */
  static ImageEntry read(Path file, Dataset dataset) throws IOException {
    return new ImageEntry(
        BoxFormat.YOLO,
        file,
        "",
        Optional.empty(),
        lines(file).stream().map(line -> mark(line, dataset)).toList());
  }

  private static ObjectBox mark(String line, Dataset dataset) {
    List<String> classes = dataset.classes();
    double[] values =
        Stream.of(line.split(line.matches(".*[^,]\\s.*") ? "[\\s;]+" : "[,;]\\s*"))
            .mapToDouble(ImageEntry::number)
            .toArray();
    boolean isBox = values.length <= 6 || dataset.keypoints() || hasKeypoints(values);
    if (values.length < 5
        || !isBox && values.length % 2 == 0
        || values[0] < 0
        || values[0] % 1 > 0) {
      throw new IllegalArgumentException("a line is not a class and four numbers");
    }
    if (DoubleStream.of(values).skip(1).anyMatch(value -> value > MOST_SHARE)) {
      throw new IllegalArgumentException("its numbers are not shares of the image, from 0 to 1");
    }
    if (!classes.isEmpty() && values[0] >= classes.size()) {
      throw new IllegalArgumentException(
          "class " + (int) values[0] + " is not in the list of classes");
    }
    String label =
        classes.isEmpty() ? String.valueOf((int) values[0]) : classes.get((int) values[0]);
    // After a box may come a score, or keypoints. Other numbers are the corners of an outline.
    return new ObjectBox(
        label,
        isBox
            ? box(values)
            : IntStream.range(0, values.length / 2)
                .mapToObj(i -> Bounds.around(values[2 * i + 1], values[2 * i + 2], 0, 0))
                .reduce(Bounds::with)
                .orElseThrow());
  }

  static String write(BoxedImage image, List<String> classes) {
    double width = image.size().width();
    double height = image.size().height();
    return image.marks().stream()
        .map(
            mark ->
                String.format(
                    Locale.ROOT,
                    "%d %.6f %.6f %.6f %.6f%n",
                    classes.indexOf(mark.label()),
                    mark.bounds().centreX() / width,
                    mark.bounds().centreY() / height,
                    mark.bounds().width() / width,
                    mark.bounds().height() / height))
        .collect(Collectors.joining());
  }

  /**
   * Keypoints follow a box as x, y and a visibility of 0, 1 or 2. Without that they lie in the box,
   * where an outline's second corner would too.
   */
  private static boolean hasKeypoints(double[] values) {
    int more = values.length - 5;
    if (more % 3 == 0
        && IntStream.range(0, more / 3).allMatch(i -> values[7 + 3 * i] % 1 == 0)
        && (more % 2 != 0 || liesInBox(values, 3))) {
      return true;
    }
    return more % 2 == 0 && liesInBox(values, 2) && !box(values).contains(values[3], values[4]);
  }

  private static Bounds box(double[] values) {
    return Bounds.around(values[1], values[2], values[3], values[4]);
  }

  /** A keypoint that is not seen lies at 0, 0. */
  private static boolean liesInBox(double[] values, int stride) {
    Bounds box = box(values).grown(0.25 * Math.max(values[3], values[4]));
    return IntStream.iterate(5, i -> i + 1 < values.length, i -> i + stride)
        .allMatch(i -> values[i] + values[i + 1] == 0 || box.contains(values[i], values[i + 1]));
  }
}
