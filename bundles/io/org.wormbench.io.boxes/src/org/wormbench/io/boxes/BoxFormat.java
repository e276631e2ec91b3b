package org.wormbench.io.boxes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.signal.geometry.ObjectBox;

/** A way to store boxes. Where an image has them in two, the earlier of these counts. */
public enum BoxFormat {
  /** Pascal VOC, as labelImg writes it: an XML file for each image. */
  VOC,
  /** A text file for each image, and a list of classes. */
  YOLO,
  /** One JSON file for all. */
  COCO;

  /**
   * The text of each file for some images, by its name.
   *
   * @param origin who or what made the boxes, for the formats that can say so
   */
  public Map<String, String> files(List<BoxedImage> images, String origin) {
    List<String> classes =
        images.stream()
            .flatMap(image -> image.marks().stream())
            .map(ObjectBox::label)
            .distinct()
            .sorted()
            .toList();
    Map<String, String> files = new LinkedHashMap<>();
    if (this == COCO) {
      return Map.of("annotations.json", CocoFormat.write(images, classes, origin));
    }
    for (BoxedImage image : images) {
      String name = BoxedImage.stem(image.name()) + (this == VOC ? ".xml" : ".txt");
      if (files.put(
              name, this == VOC ? VocFormat.write(image, origin) : YoloFormat.write(image, classes))
          != null) {
        throw new InputException(
            "Two images would both have their boxes in " + name + ".",
            "Rename " + image.name() + ", or choose COCO.");
      }
    }
    if (this == YOLO) {
      files.put(
          YoloFormat.CLASSES,
          classes.stream().map(name -> name + "\n").collect(Collectors.joining()));
    }
    return files;
  }
}
