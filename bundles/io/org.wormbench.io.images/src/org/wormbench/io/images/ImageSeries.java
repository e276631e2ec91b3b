package org.wormbench.io.images;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Limits;

/**
 * The images of a folder that make up its recording, in order.
 *
 * @param slots each image's time in frame intervals; a number missing from the names is a gap
 */
record ImageSeries(List<Path> files, int[] slots, List<String> warnings) {
  static final List<String> EXTENSIONS =
      List.of(".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif");

  /** Images outside the main series count as strays, such as a background, up to this share. */
  private static final double STRAY_SHARE = 0.1;

  /** The longest step in a counter that is read as a gap. A clock leaps by 41 from 59 s to 1:00. */
  private static final int MAX_GAP = 40;

  /** The names in a folder with one of these endings. Hidden ones, as macOS leaves, are not. */
  static List<String> names(Path folder, List<String> endings) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(path -> String.valueOf(path.getFileName()))
          .filter(name -> !name.startsWith("."))
          .filter(name -> endings.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith))
          .toList();
    }
  }

  static boolean existsIn(Path folder) throws IOException {
    return Files.isDirectory(folder) && !names(folder, EXTENSIONS).isEmpty();
  }

  static ImageSeries in(Path folder) throws IOException {
    List<String> names = names(folder, EXTENSIONS);
    Limits.checkFrameCount(folder, names.size());
    Map<String, List<NaturalOrder>> bySeries =
        names.stream()
            .map(NaturalOrder::new)
            .sorted()
            .collect(
                Collectors.groupingBy(NaturalOrder::series, TreeMap::new, Collectors.toList()));
    List<List<NaturalOrder>> series = new ArrayList<>(bySeries.values());
    series.sort(Comparator.comparingInt(images -> -images.size()));
    List<NaturalOrder> frames = series.get(0);
    List<String> warnings = new ArrayList<>();
    int strays = names.size() - frames.size();
    if (frames.size() == 1) {
      frames = series.stream().flatMap(List::stream).sorted().toList();
    } else if (strays > Math.max(2, STRAY_SHARE * names.size())) {
      throw twoSeries(folder, frames.get(0), series.get(1).get(0));
    } else if (strays > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%,d image(s) named unlike the frames were left out, such as %s.",
              strays,
              series.get(1).get(0).name()));
    }
    return new ImageSeries(
        frames.stream().map(key -> folder.resolve(key.name())).toList(),
        slots(folder, frames),
        List.copyOf(warnings));
  }

  private static InputException twoSeries(Path folder, NaturalOrder one, NaturalOrder other) {
    return new InputException(
        folder
            + " holds more than one series of images, such as "
            + one.name()
            + " and "
            + other.name()
            + ".",
        "Move the frames of one recording into a folder of their own.");
  }

  /** Follows the names' numbers if they are a counter, and else just counts the images. */
  private static int[] slots(Path folder, List<NaturalOrder> frames) {
    int[] slots = new int[frames.size()];
    int[] counted = IntStream.range(0, slots.length).toArray();
    int singleSteps = 0;
    for (int i = 1; i < slots.length; i++) {
      List<BigInteger> before = frames.get(i - 1).numbers();
      List<BigInteger> now = frames.get(i).numbers();
      if (now.isEmpty() || now.size() != before.size()) {
        return counted;
      }
      if (now.equals(before) && frames.get(i).series().equals(frames.get(i - 1).series())) {
        throw twoSeries(folder, frames.get(i - 1), frames.get(i));
      }
      BigInteger step = now.get(now.size() - 1).subtract(before.get(now.size() - 1));
      // A counter that starts again, or leaps as a clock time does at the minute, tells of no gap.
      boolean counts = step.signum() > 0 && step.compareTo(BigInteger.valueOf(MAX_GAP)) <= 0;
      slots[i] = slots[i - 1] + (counts ? step.intValue() : 1);
      singleSteps += step.equals(BigInteger.ONE) ? 1 : 0;
    }
    return singleSteps >= 0.75 * (slots.length - 1) ? slots : counted;
  }
}
