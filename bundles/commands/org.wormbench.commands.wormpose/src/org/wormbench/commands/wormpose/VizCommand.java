package org.wormbench.commands.wormpose;

import java.io.BufferedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.LabelledVideo;

/** Draws a group of results on the frames. */
@Component(service = Command.class)
public final class VizCommand extends Command<VizCommand.Options> {
  /** Small frames are enlarged to about this side, so that the line does not hide the worm. */
  private static final int LEAST_SIDE_PX = 240;

  /** The command's settings. */
  public record Options(
      SharedSettings.Experiment experiment,
      SharedSettings.Videos videos,
      @Setting(
              flag = "--results_file",
              label = "Results file",
              placeholder = "NAME",
              byDefault = PredictCommand.RESULTS,
              help = "The file in each video's result folder.")
          String file,
      @Setting(
              flag = "--group_name",
              label = "Group",
              placeholder = "NAME",
              byDefault = PredictCommand.RESOLVED,
              help = "The group in that file.")
          String group,
      @Setting(
              flag = "--no_draw_original",
              label = "Leave out the labels",
              help = "Do not show the tracker's label beside each result.")
          boolean withoutLabels,
      SharedSettings.TempDir temp) {}

  /** Declares the command. */
  public VizCommand() {
    super(
        "viz",
        290,
        Options.class,
        "WormPose: draws the results on the frames. Writes images_results.zip for each video.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    WormPoseConfig config = options.experiment().read();
    // These two groups hold the labels, in resized pixels.
    double scale =
        List.of(PredictCommand.ORIGINAL, "orig").contains(options.group())
            ? 1 / config.resizeFactor()
            : 1;
    return VideoSet.each(
        options.experiment().place(),
        config,
        options.experiment().orPredicted(options.videos(), config),
        progress,
        video -> draw(video, options, scale, progress));
  }

  private static Outcome draw(
      LabelledVideo video, Options options, double scale, Progress progress) {
    PoseSeries series =
        VideoSet.results(
                video, options.experiment().result(video.name(), options.file()), options.group())
            .series();
    Path path = options.experiment().result(video.name(), "images_results.zip");
    progress.begin("Drawing", video.rowCount());
    AtomicFile.write(
        path,
        file -> {
          try (ZipOutputStream zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int row = 0; row < video.rowCount(); row++) {
              progress.checkCancelled();
              Optional<Centerline> line =
                  series.rows().get(row).stream()
                      .max(Comparator.comparingDouble(Estimate::score))
                      .flatMap(Estimate::line)
                      .map(found -> found.transformed(scale, 0, 0));
              Optional<Frame> frame = video.frame(row);
              if (frame.isPresent()) {
                zip.putNextEntry(new ZipEntry(Words.format("%07d.png", row)));
                List<List<Centerline>> panels =
                    Stream.of(video.label(row), line)
                        .skip(options.withoutLabels() ? 1 : 0)
                        .map(each -> each.stream().toList())
                        .toList();
                zip.write(Png.of(FramePictures.panels(frame.get(), panels, LEAST_SIDE_PX)));
              }
              progress.advance(1);
            }
          }
        });
    return Outcome.of(video.name() + ": " + path);
  }
}
