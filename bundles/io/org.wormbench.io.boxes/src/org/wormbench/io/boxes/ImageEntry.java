package org.wormbench.io.boxes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.io.images.StillImages;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A box file's entry for one image, before it is checked against the image.
 *
 * @param source the file that says it
 * @param image the name that it gives the image; empty if it gives none
 * @param size the size that it gives the image
 */
record ImageEntry(
    BoxFormat format,
    Path source,
    String image,
    Optional<StillImages.Size> size,
    List<ObjectBox> marks) {
  /**
   * A number in a file, which may have a decimal comma. Throws {@link IllegalArgumentException} if
   * it is none.
   */
  static double number(String text) {
    String plain = text.strip().replace(',', '.');
    if (!plain.matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?")) {
      throw new IllegalArgumentException(
          "'" + text.strip().replaceFirst("(?s)(.{20}).+", "$1…") + "' is not a number");
    }
    return Double.parseDouble(plain);
  }

  /** A size, unless a side is left at 0. */
  static Optional<StillImages.Size> size(double width, double height) {
    return Optional.of(new StillImages.Size((int) width, (int) height))
        .filter(size -> size.width() > 0 && size.height() > 0);
  }
}
