package org.wormbench.commands.pose.edits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.tracks.SampleField;

/**
 * One worm's poses as columns, with a row for each frame.
 *
 * @param typicalError the median image error
 */
public record PoseColumns(
    String worm,
    double[] frames,
    double[] seconds,
    double[] codes,
    double[] errors,
    double[] confidences,
    double[] segments,
    double[] coils,
    IntFunction<Optional<Centerline>> lines,
    List<Double> widthsPx,
    double typicalError) {
  private static final int SAMPLED_ERRORS = 10_000;

  private static final Map<SampleField, ToDoubleFunction<Pose>> DETAILS =
      Map.of(
          SampleField.FRAME,
          Pose::frame,
          SampleField.STATUS,
          pose -> pose.status().code(),
          SampleField.IMAGE_ERROR,
          Pose::imageError,
          SampleField.HEAD_CONFIDENCE,
          Pose::headConfidence,
          SampleField.SEGMENT,
          Pose::segment,
          SampleField.COILED,
          pose -> pose.coiled() ? 1 : 0);

  /** Takes a column for each detail, and each row's line. */
  public static PoseColumns of(
      String worm,
      double[] seconds,
      Function<SampleField, double[]> column,
      IntFunction<Optional<Centerline>> lines,
      List<Double> widthsPx) {
    double[] errors = column.apply(SampleField.IMAGE_ERROR);
    int stride = 1 + errors.length / SAMPLED_ERRORS;
    double[] sampled =
        IntStream.range(0, errors.length / stride).mapToDouble(i -> errors[i * stride]).toArray();
    return new PoseColumns(
        worm,
        column.apply(SampleField.FRAME),
        seconds,
        column.apply(SampleField.STATUS),
        errors,
        column.apply(SampleField.HEAD_CONFIDENCE),
        column.apply(SampleField.SEGMENT),
        column.apply(SampleField.COILED),
        lines,
        widthsPx,
        Quantiles.median(sampled));
  }

  static PoseColumns of(Track track) {
    return of(
        track.id(),
        track.poses().stream().mapToDouble(Pose::timeSeconds).toArray(),
        detail -> track.poses().stream().mapToDouble(DETAILS.get(detail)).toArray(),
        row -> track.poses().get(row).centerline(),
        track.widthsPx());
  }

  /** Each row's status as a byte. One of a later release counts as a poor fit. */
  byte[] statuses() {
    byte[] statuses = new byte[codes.length];
    int known = FrameStatus.values().length;
    for (int row = 0; row < codes.length; row++) {
      statuses[row] =
          (byte) (codes[row] >= 0 && codes[row] < known ? codes[row] : FrameStatus.POOR_FIT.code());
    }
    return statuses;
  }
}
