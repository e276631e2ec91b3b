package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.runtime.files.OutputSettings;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.text.Words;

/** Writes a set's boxes in another format. */
@Component(service = Command.class)
public final class DetectConvertCommand extends Command<DetectConvertCommand.Options> {
  /** The command's settings. */
  public record Options(
      @Setting(label = "Marked images", placeholder = "DATA", help = LabelledSets.HELP) Path data,
      @Setting(
              flag = "--format",
              label = "Format",
              placeholder = "FORMAT",
              help = "voc, yolo or coco.")
          BoxFormat format,
      OutputSettings destination) {}

  /** Declares the command. */
  public DetectConvertCommand() {
    super(
        "detect convert",
        100,
        Options.class,
        "Checks a set of boxes, and writes it as Pascal VOC, YOLO or COCO. The images are not copied.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    BoxSet set = LabelledSets.open(settings.data(), progress);
    Map<String, String> files = settings.format().files(set.marked(), "Converted by Wormbench");
    try (ResultFolder folder = settings.destination().claim(id(), List.copyOf(files.keySet()))) {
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
