package org.wormbench.commands.wormpose;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.services.Services;
import org.wormbench.wormpose.LabelledVideo;

/** Writes what {@code predict} resolved as WCON. */
@Component(service = Command.class)
public final class ExportCommand extends Command<ExportCommand.Options> {
  /** The command's settings. */
  public record Options(SharedSettings.Experiment experiment, SharedSettings.Videos videos) {}

  /** Declares the command. */
  public ExportCommand() {
    super(
        "export",
        320,
        Options.class,
        "WormPose: writes each video's resolved centerlines as zipped WCON.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    WormPoseConfig config = options.experiment().read();
    return VideoSet.each(
        options.experiment().place(),
        config,
        options.experiment().orPredicted(options.videos(), config),
        progress,
        video -> export(video, options));
  }

  private static Outcome export(LabelledVideo video, Options options) {
    PoseSeries series =
        VideoSet.results(
                video,
                options.experiment().result(video.name(), PredictCommand.RESULTS),
                PredictCommand.RESOLVED)
            .series();
    List<Pose> poses =
        IntStream.range(0, series.rows().size())
            .boxed()
            .flatMap(
                row ->
                    series.rows().get(row).stream()
                        .filter(estimate -> estimate.line().isPresent() && video.frameOf(row) >= 0)
                        .map(
                            estimate ->
                                new Pose(
                                    video.frameOf(row),
                                    row / series.framesPerSecond(),
                                    FrameStatus.RESOLVED,
                                    estimate.line().map(line -> line.resampled(Centerline.POINTS)),
                                    1 - estimate.score(),
                                    1,
                                    0,
                                    false)))
            .toList();
    PoseResult result =
        new PoseResult(
            video.name(),
            Release.version(),
            series.framesPerSecond(),
            video.recording().calibration(),
            video.recording().provenance(),
            List.of(new Track("1", poses, List.of())));
    Path path = options.experiment().result(video.name(), video.name() + ".wcon.zip");
    AtomicFile.write(
        path,
        file -> {
          try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
            Services.named(Exporter.class, "wcon")
                .write(result, zip.getPath(video.name() + ".wcon"));
          }
        });
    return Outcome.of(video.name() + ": " + path);
  }
}
