package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.Polarity;
import org.wormbench.detection.ScalePlan;
import org.wormbench.detection.learn.LabelledTrainingSet;
import org.wormbench.detection.learn.TrainingImageCache;
import org.wormbench.detection.learn.TrainingSet;
import org.wormbench.detection.learn.ValidationSplit;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.boxes.BoxedImage;
import org.wormbench.report.Fact;
import org.wormbench.report.Report;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.ObjectBox;

/** Fine-tunes a detector on a lab's own images. */
@Component(service = Command.class)
public final class DetectTrainCommand extends Command<DetectTrainCommand.Options> {
  private static final double LEARNING_RATE = 0.0012;

  /** With more crops for each image than this, the model overfits. */
  private static final int CROPS_AN_IMAGE = 400;

  private static final int LEAST_CROPS = 12_000;

  /** This share of the time is kept for the last check and the report. */
  private static final double RESERVE = 0.03;

  private static final int SHOWN = 6;

  /** At most so many images get centerlines from the model that training starts from. */
  private static final int MOST_TAUGHT = 200;

  private static final int POLARITY_SAMPLES = 8;

  /** The command's settings. */
  public record Options(
      @Setting(label = "Marked images", placeholder = "DATA", help = LabelledSets.HELP) Path data,
      @Setting(
              flag = "--minutes",
              label = "Minutes",
              placeholder = "M",
              min = 0.001,
              max = 100_000,
              byDefault = "10",
              help = "Train for at most this long.")
          double minutes,
      @Setting(
              flag = "--samples",
              label = "Samples",
              min = 1,
              help =
                  "Train on at most so many crops. By default 400 for each image, and at least 12,000.")
          Optional<Integer> samples,
      @Setting(
              flag = "--from",
              label = "Start from",
              help = "The model to start from. By default, the built-in one.")
          Optional<Path> from,
      DetectorTrainingSettings training) {}

  /** Declares the command. */
  public DetectTrainCommand() {
    super(
        "detect train",
        70,
        Options.class,
        "Trains a detector on your boxes. Twenty images are a good start; mark every object in each.");
  }

  @Override
  public String familyHelp() {
    return "Finds worms and eggs as boxes, where thresholds fail.";
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    Instant started = Instant.now();
    settings.training().requireRoom();
    BoxSet set = LabelledSets.open(settings.data(), progress);
    List<BoxedImage> images = set.marked();
    requireFewClasses(set, settings.data());
    ValidationSplit split = ValidationSplit.of(images.stream().map(BoxedImage::marks).toList());
    DetectorModel start = DetectorSettings.read(settings.from());
    DetectorModel model =
        start.adaptedTo(
            split.training().stream().flatMap(i -> images.get(i).marks().stream()).toList());
    List<String> warnings = new ArrayList<>(set.warnings());
    if (split.validation().isEmpty()) {
      warnings.add(
          "There are too few images to hold any back, so the model is unchecked. Check it with 'detect evaluate' on others.");
    }
    // The warnings are also shown now, before the long training starts.
    warnings.forEach(warning -> progress.note("warning: " + warning));
    try (TrainingImageCache imageCache = new TrainingImageCache();
        Detector teacher =
            new Detector(start, settings.training().engine().choose(Engine.Use.PREDICTION))) {
      List<TrainingImageCache.CachedImage> cached =
          cached(images, imageCache, model, teacher, progress);
      Report report = report(settings, set, split).warnings(warnings);
      double left =
          settings.minutes() * (1 - RESERVE)
              - Duration.between(started, Instant.now()).toMillis() / 60e3;
      TrainingSet trainingSet =
          new LabelledTrainingSet(
              imageCache,
              split.training().stream().map(cached::get).toList(),
              split.validation().stream().map(cached::get).toList());
      long crops =
          settings
              .samples()
              .map(Long::valueOf)
              .orElse(Math.max(LEAST_CROPS, (long) CROPS_AN_IMAGE * images.size()));
      return new Outcome(
          warnings,
          settings
              .training()
              .train(
                  model,
                  trainingSet,
                  settings
                      .training()
                      .schedule(
                          crops,
                          Optional.of(Math.max(left, settings.minutes() / 2)),
                          LEARNING_RATE),
                  report,
                  progress));
    }
  }

  private static List<TrainingImageCache.CachedImage> cached(
      List<BoxedImage> images,
      TrainingImageCache imageCache,
      DetectorModel model,
      Detector teacher,
      Progress progress) {
    ScalePlan plan =
        new ScalePlan(
            model.scale().orElseThrow(), model.onePolarity() ? polarity(images) : Polarity.EITHER);
    progress.begin("Reading images", images.size());
    try (Workers workers = new Workers(progress)) {
      return workers.map(
          images.size(),
          i -> {
            progress.advance(1);
            return imageCache.add(
                LabelledSets.read(images.get(i)),
                images.get(i).marks(),
                plan,
                Optional.of(teacher)
                    .filter(
                        own ->
                            own.model().givesLines()
                                && i % (1 + images.size() / MOST_TAUGHT) == 0));
          });
    }
  }

  private static Report report(Options settings, BoxSet set, ValidationSplit split) {
    List<BoxedImage> images = set.marked();
    return new Report("Training", UserPaths.nameOf(settings.data()), settings)
        .headlines(
            List.of(
                new Fact(
                    "boxes, in " + Words.count(images.size(), "image"),
                    Words.format("%,d", set.marks().size()))))
        .setting(
            new Fact(
                "Held back",
                Words.some(split.validation().stream().map(i -> images.get(i).name()).toList())))
        .gallery(
            "Your boxes",
            "Some of the images, as they were read. Each object should have a box.",
            true,
            Sorted.spread(images, SHOWN).stream().map(DetectTrainCommand::picture).toList());
  }

  private static Report.Picture picture(BoxedImage image) {
    return new Report.Picture(
        BoxPictures.whole(LabelledSets.read(image), image.marks()), image.name());
  }

  private static void requireFewClasses(BoxSet set, Path data) {
    long classes = set.marks().stream().map(ObjectBox::label).distinct().count();
    if (classes > DetectorModel.MAX_CLASSES) {
      throw new InputException(
          data
              + " has "
              + classes
              + " classes, and the limit is "
              + DetectorModel.MAX_CLASSES
              + ".",
          "Give the objects of one kind one name.");
    }
  }

  /** That of most of the boxes in a few images. */
  private static Polarity polarity(List<BoxedImage> images) {
    List<BoxOutliner.Sample> samples =
        Sorted.spread(
                images.stream().filter(image -> !image.marks().isEmpty()).toList(),
                POLARITY_SAMPLES)
            .stream()
            .flatMap(
                image -> {
                  Frame frame = LabelledSets.read(image);
                  return Sorted.spread(image.marks(), POLARITY_SAMPLES).stream()
                      .map(mark -> new BoxOutliner.Sample(frame, mark.bounds()));
                })
            .toList();
    return BoxOutliner.learn(samples).polarity() > 0 ? Polarity.BRIGHT : Polarity.DARK;
  }
}
