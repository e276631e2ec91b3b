package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** Opens a set of marked images for a command that cannot do without boxes. */
final class LabelledSets {
  /** The help for such a set. */
  static final String HELP =
      "A folder of images with boxes in Pascal VOC, YOLO or COCO, or a COCO file.";

  private LabelledSets() {}

  /** Its warnings name the images that are left out. */
  static BoxSet open(Path data, Progress progress) throws IOException {
    progress.begin("Reading boxes", 0);
    UserPaths.requireContent(data);
    BoxSet set = BoxSet.read(data);
    if (set.marks().isEmpty()) {
      throw new InputException(
          data
              + (set.marked().isEmpty() && set.unmarked().isEmpty()
                  ? " holds no images."
                  : " holds no boxes that can be used.")
              + set.warnings().stream().map(warning -> " " + warning).collect(Collectors.joining()),
          "Draw some in the workbench or in labelImg, and keep them in the folder of their images.");
    }
    List<String> warnings = new ArrayList<>(set.warnings());
    if (!set.unmarked().isEmpty()) {
      warnings.add(
          Words.count(set.unmarked().size(), "image")
              + " without boxes left out: "
              + Words.some(
                  set.unmarked().stream()
                      .map(image -> BoxedImage.nameIn(set.folder(), image))
                      .toList())
              + ". An image with no object counts if it has an empty file of boxes.");
    }
    return new BoxSet(set.folder(), set.marked(), set.unmarked(), warnings);
  }

  static Frame read(BoxedImage image) {
    return LabellingFolder.read(image.image());
  }
}
