package org.wormbench.commands.wormpose;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.io.Hdf5;
import org.wormbench.io.results.SeriesGroup;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.LabelledVideo;

/** Interpolates and smooths what {@code predict} resolved. */
@Component(service = Command.class)
public final class PostprocessCommand extends Command<PostprocessCommand.Options> {
  /** The command's settings. */
  public record Options(
      SharedSettings.Experiment experiment,
      @Setting(
              flag = "--max_gap_size",
              label = "Longest gap",
              max = 1000,
              byDefault = "4",
              help = "Gaps of up to this many frames are filled.")
          int maxGap,
      @Setting(
              flag = "--min_segment_size",
              label = "Shortest segment",
              min = 1,
              byDefault = "8",
              help = "Segments of fewer frames are dropped.")
          int minSegment,
      @Setting(
              flag = "--smoothing_window",
              label = "Smoothing window",
              min = 1,
              max = 1001,
              byDefault = "8",
              help = "In frames. An even number is taken as the next odd one.")
          int window,
      @Setting(
              flag = "--poly_order",
              label = "Polynomial order",
              max = 10,
              byDefault = "3",
              help = "That of the smoothing.")
          int order,
      SharedSettings.Eigenworms eigenworms,
      @Setting(
              flag = "--interpolator",
              label = "Interpolator",
              byDefault = "spline",
              chooses = PostProcessor.class,
              help = "The post-processor that makes the group 'interp'.")
          String interpolator,
      @Setting(
              flag = "--smoother",
              label = "Smoother",
              placeholder = "ID",
              byDefault = "savitzky-golay",
              help = "The post-processor that makes the group 'smooth' from that.")
          String smoother,
      SharedSettings.Cores cores,
      SharedSettings.TempDir temp) {
    /** Refuses a smoothing that would change nothing. */
    public Options {
      if (order >= (window | 1)) {
        throw new InputException(
            "--poly_order must be less than --smoothing_window.",
            "Lower the one, or raise the other.");
      }
    }
  }

  /** Declares the command. */
  public PostprocessCommand() {
    super(
        "postprocess",
        280,
        Options.class,
        "WormPose: fills short gaps and smooths. Writes processed_results.h5 for each video that has been predicted.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    WormPoseConfig config = options.experiment().read();
    PostSettings settings =
        new PostSettings(
            OptionalDouble.empty(),
            options.maxGap(),
            options.minSegment(),
            options.window(),
            options.order(),
            options.eigenworms().read(config));
    List<String> predicted = options.experiment().predictedVideos(config);
    return options
        .cores()
        .limit(
            () ->
                VideoSet.each(
                    options.experiment().place(),
                    config,
                    predicted,
                    progress,
                    video -> process(video, options, new PostSteps(video, settings, progress))));
  }

  /** Mirrors the angles, so that a bend has one sign whichever side a worm lies on. */
  private static PoseSeries mirrored(PoseSeries series) {
    return series.withRows(
        row -> series.rows().get(row).stream().map(PostprocessCommand::mirrorImage).toList());
  }

  private static Estimate mirrorImage(Estimate estimate) {
    return new Estimate(
        Arrays.stream(estimate.angles()).map(angle -> 2 * Math.PI - angle).toArray(),
        estimate.line(),
        estimate.score(),
        estimate.modes());
  }

  private static Outcome process(LabelledVideo video, Options options, PostSteps steps) {
    Path results = options.experiment().result(video.name(), PredictCommand.RESULTS);
    if (Hdf5.read(
        results,
        "Run 'wormbench predict' again.",
        file -> file.getChild(PredictCommand.RESOLVED) == null)) {
      String warning =
          "No frame of " + video.name() + " was resolved, so it was passed over. Train for longer.";
      return new Outcome(List.of(warning), List.of());
    }
    SeriesGroup raw = VideoSet.results(video, results, PredictCommand.RESOLVED);
    PoseSeries interpolated = steps.apply(raw.series(), options.interpolator(), "image-error");
    PoseSeries smooth = steps.apply(interpolated, options.smoother(), "image-error");
    Map<String, SeriesGroup> groups =
        Map.of(
            "orig",
            VideoSet.results(video, results, PredictCommand.ORIGINAL),
            "raw",
            raw,
            "interp",
            new SeriesGroup(interpolated, SeriesGroup.Layout.RESCORED, raw.angles(), raw.points()),
            "smooth",
            new SeriesGroup(smooth, SeriesGroup.Layout.RESCORED, raw.angles(), raw.points()));

    boolean mirror = video.recording().provenance().ventralSide() == VentralSide.CLOCKWISE;
    Path path = options.experiment().result(video.name(), "processed_results.h5");
    AtomicFile.write(
        path,
        target ->
            Hdf5.write(
                target,
                file -> {
                  new TreeMap<>(groups)
                      .forEach(
                          (name, group) ->
                              new SeriesGroup(
                                      steps.apply(
                                          mirror ? mirrored(group.series()) : group.series(),
                                          "eigenworms"),
                                      group.layout(),
                                      group.angles(),
                                      group.points())
                                  .write(file, name));
                  file.putAttribute("max_gap_size", options.maxGap());
                  file.putAttribute("min_segment_size", options.minSegment());
                  file.putAttribute("smoothing_window", options.window());
                  file.putAttribute("poly_order", options.order());
                  file.putAttribute("dorsal_ventral_flip", mirror);
                  file.putAttribute("frame_rate", raw.series().framesPerSecond());
                }));
    return Outcome.of(
        Words.format(
            "%s: %s resolved, %,d after interpolation: %s",
            video.name(), Words.count(raw.series().filled(), "frame"), smooth.filled(), path));
  }
}
