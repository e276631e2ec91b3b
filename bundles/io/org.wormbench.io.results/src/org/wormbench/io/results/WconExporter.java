package org.wormbench.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.io.tracks.ResultTracks;
import org.wormbench.io.tracks.wcon.WconWriter;

/** Writes {@code poses.wcon}, with the frames that have a place on the plate. */
@Component
public final class WconExporter implements Exporter {
  private static final double RESOLUTION_PX = 0.01;

  @Override
  public String id() {
    return "wcon";
  }

  @Override
  public String help() {
    return "The resolved centerlines as WCON, which other worm software reads.";
  }

  @Override
  public String fileName() {
    return "poses.wcon";
  }

  @Override
  public void write(PoseResult result, Path file) throws IOException {
    Predicate<Pose> placed =
        pose ->
            pose.centerline().isPresent()
                && result
                    .provenance()
                    .stage()
                    .map(stage -> stage.at(pose.frame()).isPresent())
                    .orElse(true);
    try (OutputStream out = Files.newOutputStream(file)) {
      WconWriter.write(new ResultTracks(result, placed), RESOLUTION_PX, out);
    }
  }
}
