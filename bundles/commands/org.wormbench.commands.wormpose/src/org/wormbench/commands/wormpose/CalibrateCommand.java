package org.wormbench.commands.wormpose;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.Hdf5;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.LabelledVideo;
import org.wormbench.wormpose.post.Reconstruction;
import org.wormbench.wormpose.post.ScoreThreshold;

/** Scores labelled frames by their own labels, to suggest a score threshold. */
@Component(service = Command.class)
public final class CalibrateCommand extends Command<CalibrateCommand.Options> {
  /** The command's settings. */
  public record Options(
      SharedSettings.DatasetLoader loader,
      SharedSettings.Place place,
      SharedSettings.Videos videos,
      @Setting(
              flag = "--num_samples",
              label = "Frames",
              min = 1,
              max = 100_000,
              byDefault = "500",
              help = "How many labelled frames of each video to score, spread evenly.")
          int samples,
      @Setting(
              flag = "--theta_dims",
              label = "Angles",
              min = 2,
              max = WormPoseConfig.MOST_ANGLES,
              byDefault = "100",
              help = "The number of angles in a posture.")
          int angles,
      @Setting(
              flag = "--save_images",
              label = "Save images",
              help = "Also store each real and each synthetic image.")
          boolean saveImages,
      SharedSettings.Images images,
      SharedSettings.Seed seed) {}

  /** Declares the command. */
  public CalibrateCommand() {
    super(
        "calibrate",
        300,
        Options.class,
        "WormPose: scores labelled frames by their own labels, and suggests a score threshold.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    VideoSet videos =
        VideoSet.at(options.place().dataset(), options.loader().id(), options.videos().names());
    progress.begin("Scoring labels", videos.videos().size());
    return videos.each(
        videos.cropping(options.images()),
        options.images().wormIsLighter(),
        progress,
        video -> calibrate(video, options, progress));
  }

  private static Outcome calibrate(LabelledVideo video, Options options, Progress progress) {
    progress.checkCancelled();
    List<Template> frames = video.templates(video.labelledRows(options.samples()));
    if (frames.isEmpty()) {
      throw new InputException(
          "None of the labels tried in " + video.name() + " lies on the worm.",
          "Raise --num_samples.");
    }
    List<Reconstruction> matches =
        frames.parallelStream()
            .map(frame -> Reconstruction.ofOwnLabel(frame, options.angles()))
            .toList();
    double[] scores = matches.stream().mapToDouble(Reconstruction::score).toArray();
    Path path =
        options
            .place()
            .experiment()
            .resolve("calibration")
            .resolve(video.name() + "_calibration.h5");
    AtomicFile.write(
        path,
        target ->
            Hdf5.write(
                target,
                file -> {
                  file.putDataset("scores", scores);
                  if (options.saveImages()) {
                    Hdf5.putImages(
                        file, "real_images", frames.stream().map(Template::image).toList());
                    Hdf5.putImages(
                        file, "synth_images", matches.stream().map(Reconstruction::image).toList());
                  }
                }));
    progress.advance(1);
    return Outcome.of(
        Words.format(
            "%s: the median score is %.3f, which suggests --score_threshold %.2f: %s",
            video.name(), Quantiles.median(scores), ScoreThreshold.calibrated(scores), path));
  }
}
