package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;

/** Image files that are looked at one by one, and are no recording. */
public final class StillImages {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_FILES = 500_000;

  /** An image's size in pixels. */
  public record Size(int width, int height) {}

  private StillImages() {}

  /** Whether a file is named as an image is. */
  public static boolean isImage(Path file) {
    return ImageSeries.EXTENSIONS.stream()
        .anyMatch(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT)::endsWith);
  }

  /**
   * The files in a folder and its folders in natural order. Hidden ones are left out, and so are
   * folders of results.
   */
  public static List<Path> filesUnder(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    collect(folder, MAX_DEPTH, files);
    return files;
  }

  private static void collect(Path folder, int depth, List<Path> files) throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries =
          listed
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(name -> !name.startsWith(".") && !"__MACOSX".equals(name))
              .limit(MAX_FILES + 1L)
              .map(name -> new NaturalOrder(name + "."))
              .sorted()
              .map(key -> folder.resolve(key.name().substring(0, key.name().length() - 1)))
              .toList();
    }
    for (Path entry : entries) {
      if (Files.isDirectory(entry) && depth > 1 && Files.notExists(entry.resolve("run.json"))) {
        collect(entry, depth - 1, files);
      } else if (Files.isRegularFile(entry)) {
        files.add(entry);
      }
      if (files.size() > MAX_FILES) {
        throw new InputException(
            folder + " is past the limit of 500,000 files.", "Give one of its folders.");
      }
    }
  }

  /** The first page of an image; empty if it is damaged. */
  public static Optional<Frame> read(Path file) {
    try (ImageFile image = ImageFile.open(file)) {
      return image.page(0);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The size in its header; empty if that is damaged. */
  public static Optional<Size> size(Path file) {
    try (ImageFile image = ImageFile.open(file)) {
      return Optional.of(image.size());
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
