package org.wormbench.io.tracks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import org.wormbench.api.recording.Calibration;

/**
 * The units, scale and metadata that apply to all samples of a file.
 *
 * @param source the name of the recording that they come from; it is a user's text
 * @param inPixels whether points are pixels of the image; if not, they are millimetres on the plate
 * @param widthsPx each worm's typical widths, where they are known
 * @param rest WCON's units, metadata and custom keys
 */
public record TrackHeader(
    String source,
    OptionalDouble framesPerSecond,
    boolean inPixels,
    Calibration calibration,
    Set<SampleField> details,
    Map<String, List<Double>> widthsPx,
    ObjectNode rest) {
  /** Whether places on the plate are known in millimetres. */
  public boolean isCalibrated() {
    return !inPixels || calibration.micrometresPerPixel().isPresent();
  }

  /** Whether points move with a stage. */
  public boolean hasStage() {
    return details.contains(SampleField.STAGE_X_PX);
  }

  /** The millimetres in a point's unit, or 1 if it is uncalibrated. */
  public double scale() {
    return inPixels ? calibration.micrometresPerPixel().orElse(1000) / 1000 : 1;
  }

  /**
   * A sample on the plate, in millimetres if it is calibrated. It is NaN while the stage moves.
   *
   * @param resolutionPx pixels are rounded to this or finer, so that no digit is mere noise
   */
  public TrackSample onPlate(TrackSample sample, double resolutionPx) {
    if (!inPixels) {
      return sample;
    }
    double steps = Math.pow(10, Math.ceil(-Math.log10(resolutionPx * scale()) - 1e-9));
    BiFunction<double[], SampleField, double[]> move =
        (values, stage) ->
            Arrays.stream(values)
                .map(
                    value ->
                        Math.rint(
                                (value + (hasStage() ? sample.detail(stage) : 0)) * scale() * steps)
                            / steps)
                .toArray();
    return sample.at(
        move.apply(sample.x(), SampleField.STAGE_X_PX),
        move.apply(sample.y(), SampleField.STAGE_Y_PX));
  }
}
