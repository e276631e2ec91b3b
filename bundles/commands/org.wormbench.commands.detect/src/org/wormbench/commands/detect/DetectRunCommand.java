package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.recording.Frame;
import org.wormbench.body.Timeline;
import org.wormbench.commands.convert.InputSettings;
import org.wormbench.detection.Detector;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.SetSurvey;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.io.images.StillImages;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.OutputSettings;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.ObjectBox;

/** Finds the objects in images, or in the frames of a recording. */
@Component(service = Command.class)
public final class DetectRunCommand extends Command<DetectRunCommand.Options> {

  private static final String LABELS = "labels/";
  private static final String ORIGIN = "Model-labelled by Wormbench";

  /** The command's settings. */
  public record Options(
      @Setting(
              label = "Images",
              placeholder = "INPUT",
              help = "An image, a folder of images, a video or a TIFF stack.")
          Path input,
      OutputSettings destination,
      DetectorSettings detectorSettings,
      @Setting(
              flag = "--every",
              label = "Every nth",
              min = 1,
              byDefault = "1",
              help = "Look at only every so many images.")
          int every,
      @Setting(
              flag = "--format",
              label = "Also as",
              placeholder = "FORMAT",
              help =
                  "Also write the boxes as voc, yolo or coco, to be corrected in a labelling tool.")
          Optional<BoxFormat> format,
      InputSettings assumed) {}

  /** Declares the command. */
  public DetectRunCommand() {
    super(
        Detections.COMMAND,
        80,
        Options.class,
        "Boxes the worms and eggs in images or in a video. Writes detections.csv, counts.csv, worms.csv, images.csv, report.html and run.json.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    try (ImageSource imageSource =
            ImageSource.open(settings.input(), settings.assumed().reading());
        ResultFolder folder = settings.destination().claim(id(), names(settings, imageSource));
        Detector detector = settings.detectorSettings().open()) {
      List<Integer> frames =
          IntStream.iterate(0, i -> i >= 0 && i < imageSource.count(), i -> i + settings.every())
              .boxed()
              .toList();
      Optional<Double> pixelSize =
          settings.assumed().micrometresPerPixel().or(imageSource::micrometresPerPixel);
      SetSurvey survey =
          settings
              .detectorSettings()
              .survey(detector, frames, i -> imageSource.image(i).get(), pixelSize, progress);
      Map<String, Double> best = new ConcurrentSkipListMap<>();
      SortedMap<Integer, ImageFindings> findings = new ConcurrentSkipListMap<>();
      Detections found =
          new Detections(
              look(
                  settings,
                  imageSource,
                  frames,
                  (index, frame) -> {
                    List<CandidateBox> boxes = detector.find(frame, survey.plan());
                    boxes.forEach(
                        own -> best.merge(own.mark().label(), own.mark().score(), Math::max));
                    findings.put(
                        index,
                        ImageFindings.of(
                            boxes,
                            frame,
                            survey.plan().polarity(),
                            settings.detectorSettings().leastScore()));
                    return findings.get(index).marks();
                  },
                  progress));
      if (found.images().stream().allMatch(image -> image.size().isEmpty())) {
        throw new InputException(
            "No image of " + settings.input() + " can be read.", "Copy or export it again.");
      }
      if (found.marks().isEmpty()) {
        throw nothing(settings, frames.size(), best);
      }
      progress.begin("Writing results", 0);
      settings
          .format()
          .ifPresent(
              format ->
                  labels(format, imageSource, found.images())
                      .forEach(
                          (name, text) ->
                              folder.write(name, file -> Files.writeString(file, text))));
      return new DetectionReport(
              settings, imageSource, new FindingTables(found, findings, pixelSize), survey)
          .publish(folder, started, progress);
    }
  }

  private static List<String> names(Options settings, ImageSource imageSource) {
    if (settings.format().isPresent() && imageSource.recording().isPresent()) {
      throw new InputException(
          "--format needs images that are files, and " + settings.input() + " is a recording.",
          "Leave it out, or export the frames first.");
    }
    List<Detections.Image> all =
        IntStream.range(0, imageSource.count())
            .filter(i -> settings.format().isPresent())
            .mapToObj(i -> placeholder(i, imageSource))
            .toList();
    return Stream.concat(
            Report.names(
                List.of(
                    Detections.BOXES, Detections.IMAGES, FindingTables.COUNTS, FindingTables.WORMS),
                List.of("counts"))
                .stream(),
            settings.format().stream()
                .flatMap(format -> labels(format, imageSource, all).keySet().stream()))
        .toList();
  }

  private static Detections.Image placeholder(int i, ImageSource imageSource) {
    return new Detections.Image(
        imageSource.name(i), i, 0, Optional.of(new StillImages.Size(1, 1)), List.<ObjectBox>of());
  }

  private static Map<String, String> labels(
      BoxFormat format, ImageSource imageSource, List<Detections.Image> images) {
    List<BoxedImage> boxedImages =
        images.stream()
            .flatMap(image -> image.size().stream().map(size -> boxed(size, imageSource, image)))
            .toList();
    return format.files(boxedImages, ORIGIN).entrySet().stream()
        .collect(Collectors.toMap(entry -> LABELS + entry.getKey(), Map.Entry::getValue));
  }

  private static BoxedImage boxed(
      StillImages.Size size, ImageSource imageSource, Detections.Image image) {
    return new BoxedImage(
        imageSource.file(image.frame()).orElseThrow(), image.name(), size, image.marks());
  }

  private static List<Detections.Image> look(
      Options settings,
      ImageSource imageSource,
      List<Integer> frames,
      BiFunction<Integer, Frame, List<ObjectBox>> detect,
      Progress progress) {
    Optional<Double> rate =
        settings
            .assumed()
            .framesPerSecond()
            .or(
                () ->
                    imageSource
                        .recording()
                        .flatMap(own -> own.framesPerSecond().stream().boxed().findAny()));
    Optional<Timeline> timeline =
        imageSource.recording().flatMap(own -> rate.map(known -> new Timeline(own, known)));
    List<Detections.Image> images = new ArrayList<>();
    progress.begin("Detecting", frames.size());
    try (Workers workers = new Workers(progress)) {
      workers.stream(
          frames.size(),
          i -> {
            int index = frames.get(i);
            Supplier<Optional<Frame>> reading = imageSource.image(index);
            return () -> {
              Optional<Frame> frame = reading.get();
              return new Detections.Image(
                  imageSource.name(index),
                  index,
                  timeline.map(own -> own.seconds(index)).orElse(index / rate.orElse(Double.NaN)),
                  frame.map(own -> new StillImages.Size(own.width(), own.height())),
                  frame.map(own -> detect.apply(index, own)).orElse(List.of()));
            };
          },
          (image, i) -> images.add(image));
    }
    return images;
  }

  private static WormbenchException nothing(
      Options settings, int images, Map<String, Double> best) {
    return new WormbenchException(
        "Nothing in "
            + Words.count(images, "image")
            + " scores "
            + Words.number(settings.detectorSettings().leastScore())
            + " or more. "
            + (best.isEmpty()
                ? "The best score was under " + Detector.LEAST_SCORE
                : "The best scores were "
                    + best.entrySet().stream()
                        .map(
                            entry ->
                                Words.format(
                                    "%.2f for %s",
                                    Math.floor(100 * entry.getValue()) / 100, entry.getKey()))
                        .collect(Collectors.joining(", ")))
            + ".",
        "If there are objects, lower --min-score, try another --scale, or train on a few of these images with 'detect train'.");
  }
}
