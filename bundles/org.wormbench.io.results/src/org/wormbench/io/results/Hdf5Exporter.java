package org.wormbench.io.results;

import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;

/** Writes {@code poses.h5}, the complete result. */
@Component
public final class Hdf5Exporter implements Exporter {
  private static final int FORMAT_VERSION = 1;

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
  public void write(PoseResult result, Path path) throws IOException {
    Hdf5.write(
        path,
        file -> {
          file.putAttribute("format_version", FORMAT_VERSION);
          file.putAttribute("wormbench_version", result.softwareVersion());
          file.putAttribute("source", result.source());
          file.putAttribute("frames_per_second", result.framesPerSecond());
          result
              .calibration()
              .micrometresPerPixel()
              .ifPresent(scale -> file.putAttribute("um_per_px", scale));
          WritableGroup worms = file.putGroup("worms");
          for (Track track : result.tracks()) {
            write(track, worms.putGroup(track.id()));
          }
        });
  }

  private static void write(Track track, WritableGroup worm) {
    List<Pose> poses = track.poses();
    worm.putDataset("frame", poses.stream().mapToInt(Pose::frame).toArray());
    worm.putDataset("time_s", poses.stream().mapToDouble(Pose::timeSeconds).toArray());
    worm.putDataset("skeleton", skeletons(poses));
    worm.putDataset("status", poses.stream().mapToInt(pose -> pose.status().code()).toArray())
        .putAttribute(
            "codes",
            Arrays.stream(FrameStatus.values())
                .map(status -> status.code() + "=" + status.label())
                .collect(Collectors.joining(",")));
    worm.putDataset("image_error", poses.stream().mapToDouble(Pose::imageError).toArray());
    worm.putDataset("head_confidence", poses.stream().mapToDouble(Pose::headConfidence).toArray());
    worm.putDataset("segment", poses.stream().mapToInt(Pose::segment).toArray());
    worm.putDataset("coiled", poses.stream().mapToInt(pose -> pose.coiled() ? 1 : 0).toArray());
    worm.putDataset(
        "width_px", track.widthsPx().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static float[][][] skeletons(List<Pose> poses) {
    float[][] missing = new float[Centerline.POINTS][];
    Arrays.fill(missing, new float[] {Float.NaN, Float.NaN});
    return poses.stream()
        .map(pose -> pose.centerline().map(Hdf5Exporter::points).orElse(missing))
        .toArray(float[][][]::new);
  }

  private static float[][] points(Centerline line) {
    float[][] points = new float[line.size()][];
    Arrays.setAll(points, i -> new float[] {(float) line.x(i), (float) line.y(i)});
    return points;
  }
}
