package org.wormbench.workflow.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.wormbench.api.Progress;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Destination;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.settings.Setting;

/** Writes a set's boxes in another format. */
public record DetectConvertWorkflow() implements Workflow<DetectConvertWorkflow.Choices> {
  /** What a user can set. */
  public record Choices(
      @Setting(label = "Marked images", placeholder = "DATA", help = Marks.HELP) Path data,
      @Setting(
              flag = "--format",
              label = "Format",
              placeholder = "FORMAT",
              help = "voc, yolo or coco.")
          BoxFormat format,
      Destination destination) {}

  @Override
  public String name() {
    return "detect convert";
  }

  @Override
  public String help() {
    return "Checks a set of boxes, and writes it as Pascal VOC, YOLO or COCO. The images are not copied.";
  }

  @Override
  public Class<Choices> settings() {
    return Choices.class;
  }

  @Override
  public Outcome run(Choices settings, Progress progress) throws IOException {
    BoxSet set = Marks.open(settings.data(), progress);
    Map<String, String> files = settings.format().files(set.marked(), "Converted by Wormbench");
    try (ResultFolder folder = settings.destination().claim(name(), List.copyOf(files.keySet()))) {
      files.forEach((name, text) -> folder.write(name, file -> Files.writeString(file, text)));
      progress.checkCancelled();
      folder.commit();
    }
    return new Outcome(
        set.warnings(),
        List.of(
            "Wrote the boxes of "
                + Words.count(set.marked().size(), "image")
                + " to "
                + settings.destination().out()));
  }
}
