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
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.recording.FrameGeometry;
import org.wormbench.signal.Sorted;

/** Image files that are looked at one by one, and are no recording. */
public final class StillImages {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_FILES = 500_000;
  private static final int STACK_SAMPLES = 8;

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

  /** The first page of an image, as a viewer shows it; empty if it is damaged. */
  public static Optional<Frame> read(Path file) {
    return stored(file, 0).map(geometry(file)::apply);
  }

  static Optional<Frame> stored(Path file, int page) {
    try (ImageFile image = ImageFile.open(file)) {
      return image.page(page);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** How an image's stored pixels are shown. */
  public static FrameGeometry geometry(Path file) {
    try {
      if (TiffLayout.isTiff(file)) {
        TiffLayout layout = TiffLayout.read(file);
        return layout.geometry(layout.stacks().get(0));
      }
    } catch (IOException | RuntimeException e) {
      // It may be an image of another format under this name.
      return FrameGeometry.ofOrientation(ExifOrientation.of(file));
    }
    return FrameGeometry.ofOrientation(ExifOrientation.of(file));
  }

  /** Whether a file is a TIFF with pages of several times, and so no single image. */
  public static boolean isStack(Path file) {
    try {
      if (!TiffLayout.isTiff(file)) {
        return false;
      }
      TiffLayout layout = TiffLayout.read(file);
      // A camera may add a thumbnail as a second page.
      return layout.pages() > 1
          && layout.stacks().get(0).withTimeAxis().order().frames() > 1
          && (layout.pages() > 2 || hasEqualPages(file));
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static boolean hasEqualPages(Path file) {
    return stored(file, 0).map(Frame::width).equals(stored(file, 1).map(Frame::width));
  }

  /** Whether a folder's own images are stacks, by a few of them. */
  public static boolean holdsStacks(Path folder) throws IOException {
    List<Path> names = tiffs(folder);
    List<Path> samples = Sorted.spread(names, STACK_SAMPLES);
    int others = ImageSeries.names(folder, ImageSeries.EXTENSIONS).size() - names.size();
    long stacks = samples.stream().filter(StillImages::isStack).count();
    // One stack among many frames is a copy of them.
    return stacks > 1 || stacks == 1 && names.size() + others <= STACK_SAMPLES;
  }

  /** The size of an image as a viewer shows it; empty if its header is damaged. */
  public static Optional<Size> size(Path file) {
    return storedSize(file)
        .map(size -> geometry(file).shown(size.width(), size.height()))
        .map(box -> new Size(box.width(), box.height()));
  }

  /** The size in its header; empty if that is damaged. */
  public static Optional<Size> storedSize(Path file) {
    try (ImageFile image = ImageFile.open(file)) {
      return Optional.of(image.size());
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /** Whether a file is a whole TIFF of one page. */
  public static boolean isSinglePage(Path file) {
    try {
      if (!TiffLayout.isTiff(file)) {
        return false;
      }
      TiffLayout layout = TiffLayout.read(file);
      return layout.pages() == 1 && !layout.cutShort();
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  static List<Path> tiffs(Path folder) throws IOException {
    return ImageSeries.names(folder, List.of(".tif", ".tiff")).stream()
        .sorted()
        .map(folder::resolve)
        .toList();
  }

  /** The size of a pixel on the plate, which only a microscope's TIFF states. */
  public static Calibration calibration(Path file) {
    try {
      return TiffLayout.isTiff(file)
          ? TiffLayout.read(file).stacks().get(0).pixel().calibration()
          : Calibration.UNCALIBRATED;
    } catch (IOException | RuntimeException e) {
      // Such a file is named as damaged when it is read.
      return Calibration.UNCALIBRATED;
    }
  }
}
