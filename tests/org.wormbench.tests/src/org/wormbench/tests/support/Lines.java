package org.wormbench.tests.support;

import io.jhdf.HdfFile;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;

/** A centerline for each frame, or null where there is none, with the figures that judge them. */
public record Lines(List<Centerline> lines) {
  /** Reads the worm of a {@code poses.h5}. */
  public static Lines in(Path resultFolder) {
    return read(resultFolder.resolve("poses.h5"), "worms/1/skeleton");
  }

  /** Reads an array of frames, points and coordinates. */
  public static Lines read(Path path, String dataset) {
    try (HdfFile file = new HdfFile(path)) {
      return new Lines(
          Stream.of((Object[]) file.getDatasetByPath(dataset).getData())
              .map(row -> line((Object[]) row))
              .toList());
    }
  }

  private static Centerline line(Object[] points) {
    return Double.isNaN(Array.getDouble(points[0], 0))
        ? null
        : Centerline.of(
                points.length,
                i -> Array.getDouble(points[i], 0),
                i -> Array.getDouble(points[i], 1))
            .resampled(Centerline.POINTS);
  }

  /** Those of a track. */
  public static Lines of(Track track) {
    return new Lines(track.poses().stream().map(pose -> pose.centerline().orElse(null)).toList());
  }

  /** The true ones of a simulated clip. */
  public static Lines truthOf(Clip clip) {
    return new Lines(IntStream.range(0, clip.frameCount()).mapToObj(clip::truth).toList());
  }

  /** The frames that have a line. */
  public IntStream resolved() {
    return IntStream.range(0, lines.size()).filter(i -> lines.get(i) != null);
  }

  /** The share of frames that have a line. */
  public double resolvedShare() {
    return resolved().count() / (double) lines.size();
  }

  /** In pixels. */
  public double medianLength() {
    return Quantiles.median(resolved().mapToDouble(i -> lines.get(i).length()).toArray());
  }

  /** How often a line is more like the reverse of the one before, wherever the two lie. */
  public long flips() {
    List<Centerline> centred =
        resolved()
            .mapToObj(lines::get)
            .map(line -> line.transformed(1, -line.centreX(), -line.centreY()))
            .toList();
    return IntStream.range(1, centred.size())
        .filter(i -> isOpposed(centred.get(i), centred.get(i - 1)))
        .count();
  }

  private static boolean isOpposed(Centerline one, Centerline other) {
    return one.meanDistance(other.reversed()) < one.meanDistance(other);
  }

  private IntStream sharedWith(Lines reference) {
    return resolved().filter(i -> reference.lines.get(i) != null);
  }

  /** The mean distance in pixels to a reference in each frame, from whichever end is nearer. */
  public double[] distancesTo(Lines reference) {
    return sharedWith(reference)
        .mapToDouble(
            i ->
                Math.min(
                    lines.get(i).meanDistance(reference.lines.get(i)),
                    lines.get(i).meanDistance(reference.lines.get(i).reversed())))
        .toArray();
  }

  /** The share of lines that start at the same end as the reference. */
  public double headRightShare(Lines reference) {
    return sharedWith(reference)
        .map(i -> isOpposed(lines.get(i), reference.lines.get(i)) ? 0 : 1)
        .average()
        .orElseThrow();
  }

  /**
   * The RMS difference in mean-free tangent angle from some joint angles, which may be mirrored.
   */
  public double[] angleErrors(double[][] joints) {
    return IntStream.of(1, -1)
        .mapToObj(
            sign ->
                resolved().mapToDouble(i -> angleError(lines.get(i), joints[i], sign)).toArray())
        .min(Comparator.comparingDouble(Quantiles::median))
        .orElseThrow();
  }

  private static double angleError(Centerline line, double[] joints, int sign) {
    double[] differences = line.resampled(joints.length + 2).tangentAngles();
    double turned = 0;
    for (int i = 0; i < joints.length; i++) {
      turned += sign * joints[i];
      differences[i + 1] -= turned;
    }
    double mean = Arrays.stream(differences).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(differences)
            .map(value -> (value - mean) * (value - mean))
            .average()
            .orElseThrow());
  }
}
