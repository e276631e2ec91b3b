package org.wormbench.commands.wormpose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.io.results.PostureFile;
import org.wormbench.io.results.TrainingData;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.LabelledVideo;

/** Prepares a dataset for training. */
@Component(service = Command.class)
public final class DatagenCommand extends Command<DatagenCommand.Options> {
  static final String DATA = "training_data/frames.h5";
  private static final int ANGLES = 100;

  /** The paper's number of templates. */
  private static final int TEMPLATES = 1000;

  /** The real frames are held in memory while training, so they are limited to this many pixels. */
  private static final int PIXEL_BUDGET = 200_000_000;

  /** The command's settings. */
  public record Options(
      SharedSettings.DatasetLoader loader,
      SharedSettings.Place place,
      SharedSettings.Videos videos,
      @Setting(
              flag = "--num_train_samples",
              label = "Samples an epoch",
              min = 1,
              byDefault = "500000",
              help = "The synthetic images in one epoch. Each epoch gets new ones.")
          int trainSamples,
      @Setting(
              flag = "--num_eval_samples",
              label = "Real frames",
              min = 1,
              byDefault = "10000",
              help = "The labelled frames on which the best model is chosen, if there are so many.")
          int evalSamples,
      SharedSettings.Images images,
      @Setting(
              flag = "--postures",
              label = "Your postures",
              help =
                  "A poses.h5 or results.h5 whose postures join the simulated ones. It may be repeated.")
          List<Path> postures,
      @Setting(
              flag = "--shape_generator",
              label = "Shape generator",
              byDefault = "mixture",
              chooses = ShapeGenerator.class,
              help = "Where the postures come from.")
          String shapeGenerator,
      @Setting(
              flag = "--synthesizer",
              label = "Synthesizer",
              byDefault = "warp",
              chooses = Synthesizer.class,
              help = "How they are drawn.")
          String synthesizer,
      SharedSettings.Seed seed,
      SharedSettings.Cores cores,
      SharedSettings.TempDir temp) {}

  /** Declares the command. */
  public DatagenCommand() {
    super(
        "datagen",
        250,
        Options.class,
        "WormPose: prepares a labelled dataset for training. Synthetic images are drawn as they are needed, so none is stored.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    return options.cores().limit(() -> prepare(options, progress));
  }

  private static Outcome strays(String video, int strays, int labels) {
    String warning =
        Words.format(
            "In %s, %,d of %,d labels do not lie on the worm that was found, and were left out.",
            video, strays, labels);
    return new Outcome(strays > 0.1 * labels ? List.of(warning) : List.of(), List.of());
  }

  private Outcome prepare(Options options, Progress progress) {
    String shapes = Services.named(ShapeGenerator.class, options.shapeGenerator()).id();
    String synthesizer = Services.named(Synthesizer.class, options.synthesizer()).id();
    List<Centerline> postures =
        options.postures().stream().flatMap(file -> PostureFile.read(file).stream()).toList();
    VideoSet videos =
        VideoSet.at(options.place().dataset(), options.loader().id(), options.videos().names());
    LabelledVideo.Cropping cropping = videos.cropping(options.images());
    int wanted =
        Math.min(
            Math.max(TEMPLATES, options.evalSamples()),
            PIXEL_BUDGET / cropping.sidePx() / cropping.sidePx());

    progress.begin("Cutting out worms", videos.videos().size());
    List<Template> frames = new ArrayList<>();
    Outcome notes =
        videos.each(
            cropping,
            options.images().wormIsLighter(),
            progress,
            video -> {
              progress.checkCancelled();
              int[] rows = video.labelledRows(Math.max(1, wanted / videos.videos().size()));
              List<Template> usable = video.templates(rows);
              frames.addAll(usable);
              progress.advance(1);
              return strays(video.name(), rows.length - usable.size(), rows.length);
            });
    Collections.shuffle(frames, new Random(options.seed().value()));

    Path folder = options.place().experiment();
    AtomicFile.write(
        folder.resolve(DATA),
        new TrainingData(frames, postures, shapes, synthesizer, options.seed().value())::write);
    AtomicFile.write(
        folder.resolve(WormPoseConfig.FILE),
        new WormPoseConfig(
                options.trainSamples(),
                Math.min(options.evalSamples(), frames.size()),
                cropping.sidePx(),
                options.loader().id(),
                ANGLES,
                cropping.scale(),
                List.copyOf(videos.videos().keySet()),
                options.images().wormIsLighter())
            ::write);
    return notes.and(
        Outcome.of(
            Words.format(
                "Prepared %s at %d px, from %s: %s",
                Words.count(frames.size(), "labelled frame"),
                cropping.sidePx(),
                Words.count(videos.videos().size(), "video"),
                folder.resolve(WormPoseConfig.FILE))));
  }
}
