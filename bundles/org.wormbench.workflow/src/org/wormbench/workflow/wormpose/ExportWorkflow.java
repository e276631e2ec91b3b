package org.wormbench.workflow.wormpose;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Release;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.AtomicFile;

/** Writes what {@code predict} resolved as WCON. */
public record ExportWorkflow(Services services) implements Workflow<ExportWorkflow.Options> {
  /** What a user can set. */
  public record Options(Shared.Experiment experiment, Shared.Videos videos) {}

  @Override
  public String name() {
    return "export";
  }

  @Override
  public String help() {
    return "WormPose: writes each video's resolved centerlines as zipped WCON.";
  }

  @Override
  public Class<Options> settings() {
    return Options.class;
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    Config config = options.experiment().read();
    return VideoSet.each(
        options.experiment().place(),
        config,
        options.experiment().orPredicted(options.videos(), config, services),
        services,
        progress,
        video -> {
          PoseSeries series =
              VideoSet.results(
                      video,
                      options.experiment().result(video.name(), PredictWorkflow.RESULTS),
                      PredictWorkflow.RESOLVED)
                  .series();
          List<Pose> poses =
              IntStream.range(0, series.rows().size())
                  .boxed()
                  .flatMap(
                      row ->
                          series.rows().get(row).stream()
                              .filter(
                                  estimate ->
                                      estimate.line().isPresent() && video.frameOf(row) >= 0)
                              .map(
                                  estimate ->
                                      new Pose(
                                          video.frameOf(row),
                                          row / series.framesPerSecond(),
                                          FrameStatus.RESOLVED,
                                          estimate
                                              .line()
                                              .map(line -> line.resampled(Centerline.POINTS)),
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
                  services
                      .named(Exporter.class, "wcon")
                      .write(result, zip.getPath(video.name() + ".wcon"));
                }
              });
          return Outcome.of(video.name() + ": " + path);
        });
  }
}
