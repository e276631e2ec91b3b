package org.wormbench.workflow.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.Marked;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.files.Input;

/** Opens a set of marked images for a command that cannot do without boxes. */
final class Marks {
  /** The help for such a set. */
  static final String HELP =
      "A folder of images with boxes in Pascal VOC, YOLO or COCO, or a COCO file.";

  private Marks() {}

  /** Its warnings name the images that are left out. */
  static BoxSet open(Path data, Progress progress) throws IOException {
    progress.begin("Reading boxes", 0);
    Input.requireContent(data);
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
                  set.unmarked().stream().map(image -> Marked.nameIn(set.folder(), image)).toList())
              + ". An image with no object counts if it has an empty file of boxes.");
    }
    return new BoxSet(set.folder(), set.marked(), set.unmarked(), warnings);
  }

  static Frame read(Marked image) {
    return Marking.read(image.image());
  }
}
