package org.wormbench.io.results;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.PoseResult;
import org.wormbench.io.tracks.ResultTracks;
import org.wormbench.io.tracks.poses.PosesWriter;

/** Writes {@code poses.h5}, the complete result. */
@Component
public final class Hdf5Exporter implements Exporter {
  @Override
  public String id() {
    return "hdf5";
  }

  @Override
  public String help() {
    return "Every centerline in the input's pixels, with its status, for Python, MATLAB or R.";
  }

  @Override
  public String fileName() {
    return "poses.h5";
  }

  @Override
  public void write(PoseResult result, Path file) throws IOException {
    PosesWriter.write(new ResultTracks(result, pose -> true), result.softwareVersion(), file);
  }
}
