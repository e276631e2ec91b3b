package org.wormbench.io.boxes;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.wormbench.io.images.StillImages;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * An image, with every object in it.
 *
 * @param name its path from the folder of its set, with slashes
 */
public record BoxedImage(Path image, String name, StillImages.Size size, List<ObjectBox> marks) {
  /** The same with other boxes. */
  public BoxedImage with(List<ObjectBox> others) {
    return new BoxedImage(image, name, size, List.copyOf(others));
  }

  /** A file's path from a folder, with slashes. */
  public static String nameIn(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** A name without its extension. */
  static String stem(String name) {
    return name.replaceFirst("\\.[^./]*$", "");
  }

  /** The last part of a path of any system. */
  static String fileName(String path) {
    return path.replaceFirst("(?s).*[/\\\\]", "");
  }
}
