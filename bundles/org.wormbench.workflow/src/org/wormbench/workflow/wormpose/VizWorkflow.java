package org.wormbench.workflow.wormpose;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.AtomicFile;
import org.wormbench.workflow.picture.Levels;
import org.wormbench.workflow.picture.Pictures;
import org.wormbench.workflow.settings.Setting;

/** Draws a group of results on the frames. */
public record VizWorkflow(Services services) implements Workflow<VizWorkflow.Options> {
  /** Small frames are enlarged to about this side, so that the line does not hide the worm. */
  private static final int LEAST_SIDE_PX = 240;

  /** What a user can set. */
  public record Options(
      Shared.Experiment experiment,
      Shared.Videos videos,
      @Setting(
              flag = "--results_file",
              label = "Results file",
              placeholder = "NAME",
              byDefault = PredictWorkflow.RESULTS,
              help = "The file in each video's result folder.")
          String file,
      @Setting(
              flag = "--group_name",
              label = "Group",
              placeholder = "NAME",
              byDefault = PredictWorkflow.RESOLVED,
              help = "The group in that file.")
          String group,
      @Setting(
              flag = "--no_draw_original",
              label = "Leave out the labels",
              help = "Do not show the tracker's label beside each result.")
          boolean withoutLabels,
      Shared.TempDir temp) {}

  @Override
  public String name() {
    return "viz";
  }

  @Override
  public String help() {
    return "WormPose: draws the results on the frames. Writes images_results.zip for each video.";
  }

  @Override
  public Class<Options> settings() {
    return Options.class;
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    Config config = options.experiment().read();
    // These two groups hold the labels, in resized pixels.
    double scale =
        List.of(PredictWorkflow.ORIGINAL, "orig").contains(options.group())
            ? 1 / config.resizeFactor()
            : 1;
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
                      options.experiment().result(video.name(), options.file()),
                      options.group())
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
                      zip.write(
                          Pictures.png(
                              draw(
                                  frame.get(),
                                  options.withoutLabels()
                                      ? List.of(line)
                                      : List.of(video.label(row), line))));
                    }
                    progress.advance(1);
                  }
                }
              });
          return Outcome.of(video.name() + ": " + path);
        });
  }

  /** The frame once for each line, side by side. */
  private static BufferedImage draw(Frame frame, List<Optional<Centerline>> lines) {
    int zoom = Math.max(1, LEAST_SIDE_PX / Math.max(frame.width(), frame.height()));
    Plane plane = Plane.binned(frame, Plane.whole(frame), 1);
    BufferedImage grey =
        (frame.bitDepth() == 8 ? new Levels(0, 255) : Levels.spanning(List.of(plane))).image(plane);
    BufferedImage image =
        new BufferedImage(
            lines.size() * zoom * frame.width(), zoom * frame.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    for (Optional<Centerline> line : lines) {
      pen.drawImage(grey, 0, 0, zoom * frame.width(), zoom * frame.height(), null);
      line.ifPresent(
          found -> Pictures.drawLine(pen, found.transformed(zoom, zoom / 2.0, zoom / 2.0)));
      pen.translate(zoom * frame.width(), 0);
    }
    pen.dispose();
    return image;
  }
}
