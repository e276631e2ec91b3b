package org.wormbench.io.tierpsy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.io.Hdf5;

/** A masked video and its results, of which one may be missing. */
record TierpsyFiles(Optional<Path> video, Optional<Path> results) {
  static final String EXTENSION = ".hdf5";

  /** The kinds of results, from the one that is preferred. */
  private static final List<String> RESULTS = List.of("_featuresN", "_features", "_skeletons");

  /** Tierpsy writes these too, and they hold nothing that is needed here. */
  private static final List<String> OTHERS =
      List.of("_intensities", "_feat_manual", "_featuresN_manual");

  private static final String VIDEOS_FOLDER = "MaskedVideos";
  private static final String RESULTS_FOLDER = "Results";
  private static final String RAW_FOLDER = "RawVideos";
  private static final int MAX_DEPTH = 4;

  static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  /** A file's name without its extension and its kind. */
  private static String stem(Path file) {
    String name = name(file).replaceFirst("(?i)\\.hdf5$", "");
    return Stream.concat(RESULTS.stream(), OTHERS.stream())
        .filter(name::endsWith)
        .findFirst()
        .map(kind -> name.substring(0, name.length() - kind.length()))
        .orElse(name);
  }

  static boolean isHdf5(Path path) {
    return Files.isRegularFile(path)
        && name(path).toLowerCase(Locale.ROOT).endsWith(EXTENSION)
        && !name(path).startsWith(".");
  }

  private static boolean isVideo(Path path) {
    return isHdf5(path) && stem(path).length() + EXTENSION.length() == name(path).length();
  }

  /** The masked videos in a folder and below it, or in the videos' folder that mirrors it. */
  static List<Path> videosIn(Path folder) throws IOException {
    Path mirror = mirrored(folder, RESULTS_FOLDER, VIDEOS_FOLDER);
    List<Path> videos = walk(folder);
    return videos.isEmpty() && Files.isDirectory(mirror) ? walk(mirror) : videos;
  }

  private static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(TierpsyFiles::isVideo).sorted().toList();
    } catch (UncheckedIOException e) {
      // A folder within cannot be read, or links go round in a circle. Those directly in it still
      // count.
      try (Stream<Path> files = Files.list(folder)) {
        return files.filter(TierpsyFiles::isVideo).sorted().toList();
      }
    }
  }

  /** Finds the rest, from a video or from results. */
  static TierpsyFiles around(Path file) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    if (isVideo(file)) {
      List<Path> places =
          List.of(
              folder,
              mirrored(folder, VIDEOS_FOLDER, RESULTS_FOLDER),
              folder.resolve(RESULTS_FOLDER));
      return new TierpsyFiles(
          Optional.of(file),
          RESULTS.stream()
              .flatMap(
                  kind ->
                      places.stream().map(place -> place.resolve(stem(file) + kind + EXTENSION)))
              .filter(Files::isRegularFile)
              .findFirst());
    }
    return new TierpsyFiles(
        Stream.of(
                folder, mirrored(folder, RESULTS_FOLDER, VIDEOS_FOLDER), folder.resolveSibling(""))
            .map(place -> place.resolve(stem(file) + EXTENSION))
            .filter(Files::isRegularFile)
            .findFirst(),
        Optional.of(file));
  }

  /** A folder with the last part of one name replaced, as Tierpsy mirrors its trees. */
  private static Path mirrored(Path folder, String from, String to) {
    Path whole = folder.toAbsolutePath().normalize();
    for (Path above = whole; above != null; above = above.getParent()) {
      if (from.equals(name(above))) {
        return above.resolveSibling(to).resolve(above.relativize(whole));
      }
    }
    return whole;
  }

  /**
   * The masked video that a raw video or a file of results goes with. That of results may be
   * missing.
   */
  static Optional<Path> maskedVideoOf(Path given) {
    Path path = given.toAbsolutePath().normalize();
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    if (isHdf5(path)) {
      return around(path)
          .video()
          .or(
              () ->
                  Optional.of(
                      mirrored(folder, RESULTS_FOLDER, VIDEOS_FOLDER)
                          .resolve(stem(path) + EXTENSION)));
    }
    // An imgstore is named after its metadata.yaml.
    String stem = Files.isDirectory(path) ? "metadata" : name(path).replaceFirst("\\.[^.]*$", "");
    List<Path> places =
        List.of(mirrored(folder, RAW_FOLDER, VIDEOS_FOLDER), folder.resolve(VIDEOS_FOLDER), folder);
    Path results = mirrored(folder, RAW_FOLDER, RESULTS_FOLDER);
    boolean tracked =
        RESULTS.stream().anyMatch(kind -> Files.exists(results.resolve(stem + kind + EXTENSION)));
    return places.stream()
        .map(place -> place.resolve(stem + EXTENSION))
        .filter(
            file ->
                Files.isRegularFile(file) && (!folder.equals(file.getParent()) || hasMask(file)))
        .findFirst()
        .or(() -> Optional.of(places.get(0).resolve(stem + EXTENSION)).filter(any -> tracked));
  }

  /** Other programs also leave an .hdf5 file beside a video. */
  private static boolean hasMask(Path file) {
    return Hdf5.read(file, "", hdf5 -> hdf5.getChild("mask") != null);
  }
}
