package org.wormbench.commands.detect;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.io.images.StillImages;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A folder of images in which a user draws boxes. Each image's are kept beside it, in Pascal VOC.
 */
public record LabellingFolder(
    Path folder, List<Path> images, Map<Path, List<ObjectBox>> marks, List<String> warnings) {
  private static final String ORIGIN = "Drawn or accepted in Wormbench";
  private static final String LAWN = "lawn.txt";

  /**
   * Reads a folder, whose boxes may be in any format. An image without a file of boxes has no
   * entry.
   */
  public static LabellingFolder open(Path folder) throws IOException {
    UserPaths.requireContent(folder);
    BoxSet set = BoxSet.read(folder);
    Set<Path> all =
        Stream.concat(set.marked().stream().map(BoxedImage::image), set.unmarked().stream())
            .collect(Collectors.toSet());
    if (all.isEmpty()) {
      throw new InputException(
          folder + " holds no images.",
          "Choose a folder of PNG, JPEG or TIFF files. From a video, add frames with the button beside Open.");
    }
    return new LabellingFolder(
        folder,
        StillImages.filesUnder(folder).stream().filter(all::contains).toList(),
        new HashMap<>(
            set.marked().stream().collect(Collectors.toMap(BoxedImage::image, BoxedImage::marks))),
        set.warnings());
  }

  /** An image. Throws {@link InputException} if it is damaged. */
  public static Frame read(Path image) {
    return StillImages.read(image)
        .orElseThrow(
            () ->
                new InputException(
                    image + " is damaged.", "Copy it again, or take it out of the set."));
  }

  /**
   * Writes an image's boxes, or takes back a file that was written here, and returns that file. One
   * of another program's is first copied to a .bak, as it may hold more than boxes.
   */
  public static Path save(Path image, Frame frame, Optional<List<ObjectBox>> marks)
      throws IOException {
    BoxedImage boxed =
        new BoxedImage(
            image,
            UserPaths.nameOf(image),
            new StillImages.Size(frame.width(), frame.height()),
            marks.orElse(List.of()));
    Map.Entry<String, String> voc =
        BoxFormat.VOC.files(List.of(boxed), ORIGIN).entrySet().iterator().next();
    Path file = image.resolveSibling(voc.getKey());
    if (Files.exists(file)
        && !Files.readString(file, StandardCharsets.ISO_8859_1).contains(ORIGIN)) {
      AtomicFile.write(
          image.resolveSibling(voc.getKey() + ".bak"), partial -> Files.copy(file, partial));
    }
    if (marks.isPresent()) {
      AtomicFile.write(file, partial -> Files.writeString(partial, voc.getValue()));
    } else {
      Files.deleteIfExists(file);
    }
    return file;
  }

  /**
   * Saves a frame of a recording as an image of a folder, with all its grey levels, and returns
   * that.
   */
  public static Path addFrame(Path folder, Path recording, int index, Frame frame) {
    int imageType =
        frame.bitDepth() > Byte.SIZE
            ? BufferedImage.TYPE_USHORT_GRAY
            : BufferedImage.TYPE_BYTE_GRAY;
    BufferedImage image = new BufferedImage(frame.width(), frame.height(), imageType);
    int[] row = new int[frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      frame.readRow(0, y, row);
      image.getRaster().setPixels(0, y, row.length, 1, row);
    }
    Path file =
        folder.resolve(
            Words.format("%s-%06d.png", UserPaths.nameOf(recording).replace('.', '-'), index));
    AtomicFile.write(file, partial -> Files.write(partial, Png.of(image)));
    return file;
  }

  /** The lawn that was drawn in a folder. */
  public static Optional<Lawn> lawnIn(Path folder) throws IOException {
    return Files.isRegularFile(folder.resolve(LAWN))
        ? Optional.of(
            Lawn.parse(Files.readString(folder.resolve(LAWN), StandardCharsets.ISO_8859_1)))
        : Optional.empty();
  }

  /** Saves a lawn in the format of {@code --lawn}, and returns its file. */
  public static Path save(Path folder, Lawn lawn) {
    AtomicFile.write(folder.resolve(LAWN), partial -> Files.writeString(partial, lawn + "\n"));
    return folder.resolve(LAWN);
  }

  /**
   * The boxes that were drawn or accepted in Wormbench, by the absolute paths of the images under a
   * folder.
   */
  static Map<Path, List<ObjectBox>> correctedUnder(Path folder) throws IOException {
    Set<Path> corrected = new HashSet<>();
    for (Path image : StillImages.filesUnder(folder)) {
      Path file =
          image.resolveSibling(UserPaths.nameOf(image).replaceFirst("\\.[^.]*$", "") + ".xml");
      if (Files.isRegularFile(file)
          && Files.readString(file, StandardCharsets.ISO_8859_1).contains(ORIGIN)) {
        corrected.add(image);
      }
    }
    return corrected.isEmpty()
        ? Map.of()
        : open(folder).marks().entrySet().stream()
            .filter(entry -> corrected.contains(entry.getKey()))
            .collect(
                Collectors.toMap(
                    entry -> entry.getKey().toAbsolutePath().normalize(), Map.Entry::getValue));
  }
}
