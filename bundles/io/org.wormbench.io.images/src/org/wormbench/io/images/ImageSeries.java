package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.Selection;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.text.Words;

/**
 * * The images of a folder that make up one series in time, in order.
 *
 * @param slots each image's time in frame intervals
 * @param inPages the choices that the names did not settle, which apply to the pages of each file
 */
record ImageSeries(List<Path> files, double[] slots, Selection inPages, List<String> warnings) {
  static final List<String> EXTENSIONS =
      List.of(".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif");

  /** Images outside the main series count as strays, such as a background, up to this share. */
  private static final double STRAY_SHARE = 0.1;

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

  /** The stage positions that a folder's names tell apart. */
  static List<String> positions(Path folder) throws IOException {
    List<NaturalOrder> images = withoutStrays(folder, new ArrayList<>());
    return areAlike(images)
        ? new SequenceAxes(images, false).values(Axis.POSITION, images)
        : List.of();
  }

  static ImageSeries in(Path folder, Selection selection) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<NaturalOrder> images = withoutStrays(folder, warnings);
    Selection inPages = selection;
    if (areAlike(images)) {
      SequenceAxes axes = new SequenceAxes(images, selection.join());
      images = chosen(folder, axes, Axis.POSITION, selection.position(), images);
      boolean sliced = axes.values(Axis.SLICE, images).size() > 1;
      List<NaturalOrder> slice =
          sliced ? chosen(folder, axes, Axis.SLICE, selection.slice(), images) : images;
      List<String> channels = axes.values(Axis.CHANNEL, slice);
      IntFunction<List<NaturalOrder>> ofChannel =
          channel -> axes.having(Axis.CHANNEL, channels.get(channel), slice);
      images =
          channels.size() == 1
              ? slice
              : ofChannel.apply(
                  Axis.chooseChannel(
                      folder,
                      channels,
                      selection.channel(),
                      channel -> samples(folder, ofChannel.apply(channel)),
                      warnings));
      inPages =
          new Selection(
              selection.channel().filter(any -> channels.size() == 1),
              Optional.empty(),
              selection.slice().filter(any -> !sliced),
              false);
    }
    requireDistinct(folder, images);
    FrameCounter counter = FrameCounter.of(images);
    return new ImageSeries(
        counter.images().stream().map(image -> folder.resolve(image.name())).toList(),
        counter.slots(),
        inPages,
        Lists.concat(warnings, counter.warnings()));
  }

  private static List<NaturalOrder> chosen(
      Path folder,
      SequenceAxes axes,
      Axis axis,
      Optional<String> choice,
      List<NaturalOrder> images) {
    List<String> values = axes.values(axis, images);
    return axes.having(axis, values.get(axis.choose(folder, values, choice)), images);
  }

  private static List<Frame> samples(Path folder, List<NaturalOrder> images) {
    return Stream.of(0, images.size() / 2)
        .flatMap(i -> StillImages.stored(folder.resolve(images.get(i).name()), 0).stream())
        .toList();
  }

  /** Whether names follow one pattern, or a few that each have several images. */
  private static boolean areAlike(List<NaturalOrder> images) {
    return images.stream().map(image -> image.numbers().size()).distinct().count() == 1
        && images.stream().map(NaturalOrder::series).distinct().count() < images.size();
  }

  /**
   * Leaves out the few images that are named unlike the rest. Refuses series whose names have
   * nothing in common.
   */
  private static List<NaturalOrder> withoutStrays(Path folder, List<String> warnings)
      throws IOException {
    List<String> names = names(folder, EXTENSIONS);
    Limits.checkFrameCount(folder, names.size());
    List<NaturalOrder> all = names.stream().map(NaturalOrder::new).sorted().toList();
    Map<String, Long> sizes =
        all.stream().collect(Collectors.groupingBy(NaturalOrder::series, Collectors.counting()));
    long largest = Collections.max(sizes.values());
    if (largest == 1) {
      return all;
    }
    Map<Boolean, List<NaturalOrder>> byMain =
        all.stream()
            .collect(Collectors.partitioningBy(image -> 2 * sizes.get(image.series()) > largest));
    List<NaturalOrder> main = byMain.get(true);
    List<NaturalOrder> strays = byMain.get(false);
    if (strays.size() > Math.max(2, STRAY_SHARE * all.size())) {
      throw twoSeries(folder, main.get(0), strays.get(0));
    }
    for (NaturalOrder image : main) {
      if (!isRelated(main.get(0), image)) {
        throw twoSeries(folder, main.get(0), image);
      }
    }
    if (!strays.isEmpty()) {
      warnings.add(
          Words.format(
              "%,d image(s) named unlike the frames were left out, such as %s.",
              strays.size(), strays.get(0).name()));
    }
    return main;
  }

  /**
   * Series are channels or wells of one acquisition if they share a word, or have a second number.
   */
  private static boolean isRelated(NaturalOrder one, NaturalOrder other) {
    if (one.series().equals(other.series())) {
      return true;
    }
    Function<NaturalOrder, List<String>> words =
        image ->
            Stream.of(image.series().split("[^\\p{L}]+")).filter(word -> !word.isEmpty()).toList();
    return one.numbers().size() == other.numbers().size()
        && (one.numbers().size() > 1
            || !Collections.disjoint(words.apply(one), words.apply(other)));
  }

  /** Refuses one frame in two formats, or numbered with and without padding. */
  private static void requireDistinct(Path folder, List<NaturalOrder> images) {
    for (int i = 1; i < images.size(); i++) {
      NaturalOrder before = images.get(i - 1);
      NaturalOrder image = images.get(i);
      if (!image.numbers().isEmpty()
          && image.numbers().equals(before.numbers())
          && image.series().equals(before.series())) {
        throw twoSeries(folder, before, image);
      }
    }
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
}
