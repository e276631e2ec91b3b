package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.WconExtras;

/**
 * Wormbench's own block at the top of a file, which lets its results come back from WCON whole.
 *
 * @param ours what the block says of the header; empty in another program's file
 */
record WormbenchBlock(JsonNode ours, boolean uncalibrated) {
  /**
   * While the stage moves there is no place on the plate, so a record keeps the image's pixels
   * here.
   */
  static final String IMAGE_X = Json.OURS + WconExtras.WITHIN + "image_x_px";

  static final String IMAGE_Y = Json.OURS + WconExtras.WITHIN + "image_y_px";

  private static final int FORMAT_VERSION = 1;
  private static final List<String> KEYS =
      List.of(
          "format_version", "source", "coordinates", "frames_per_second", "um_per_px", "width_px");

  /**
   * Takes the block out of a file's top, and puts back what was set aside for the schema's sake.
   */
  static WormbenchBlock open(ObjectNode top, boolean uncalibrated) throws WconRuleException {
    ObjectNode block = top.path(Json.OURS) instanceof ObjectNode found ? found : top.objectNode();
    if (block.path("format_version").asInt() > FORMAT_VERSION) {
      throw new WconRuleException(
          "it was written by a newer Wormbench, which is needed to read it");
    }
    JsonNode ours = block.deepCopy().retain(KEYS);
    block.remove(KEYS);
    SchemaAdapter.restore(top, block);
    // The parts become one, so only their custom keys still mean anything.
    if (top.remove("files") instanceof ObjectNode files
        && !files.remove(List.of("current", "this", "prev", "next")).isEmpty()) {
      block.set("files", files);
    }
    if (block.isEmpty()) {
      top.remove(Json.OURS);
    } else {
      top.set(Json.OURS, block);
    }
    return new WormbenchBlock(ours, uncalibrated);
  }

  /** The top-level keys of a file for some tracks, without its data. */
  static ObjectNode seal(TrackHeader header) {
    ObjectNode top = Json.MAPPER.createObjectNode();
    top.putObject("units");
    top.setAll(header.rest().deepCopy());
    // WCON has no unit for pixels. "1" is its unit for a plain number, and claims no false scale.
    String unit = header.isCalibrated() ? "mm" : "1";
    top.withObjectProperty("units").put("t", "s").put("x", unit).put("y", unit);
    ObjectNode block =
        top.withObjectProperty(Json.OURS)
            .put("format_version", FORMAT_VERSION)
            .put("source", header.source())
            .put("coordinates", header.isCalibrated() ? "calibrated" : "uncalibrated pixels");
    header.framesPerSecond().ifPresent(rate -> block.put("frames_per_second", rate));
    header.calibration().micrometresPerPixel().ifPresent(scale -> block.put("um_per_px", scale));
    new TreeMap<>(header.widthsPx())
        .forEach(
            (worm, widths) ->
                widths.forEach(block.withObjectProperty("width_px").putArray(worm)::add));
    SchemaAdapter.setAside(top, block);
    return top;
  }

  private OptionalDouble positive(String key) {
    return DoubleStream.of(ours.path(key).asDouble())
        .filter(value -> value > 0 && Double.isFinite(value))
        .findAny();
  }

  /** A sample on the plate, back in the pixels of the image that it came from if that is known. */
  TrackSample inPixels(TrackSample sample) throws IOException {
    String imageX = sample.extras().each().remove(IMAGE_X);
    String imageY = sample.extras().each().remove(IMAGE_Y);
    if (imageX != null && imageY != null && imageX.startsWith("[") && imageX.length() > 2) {
      double[] x = Json.numbers(Json.MAPPER.readTree(imageX));
      return sample.at(x, Arrays.copyOf(Json.numbers(Json.MAPPER.readTree(imageY)), x.length));
    }
    if (!uncalibrated && positive("um_per_px").isEmpty()) {
      return sample;
    }
    double factor = uncalibrated ? 1 : 1000 / positive("um_per_px").orElseThrow();
    BiFunction<double[], Double, double[]> back =
        (values, stage) ->
            Arrays.stream(values)
                .map(value -> FileUnits.convert(value, factor, stage.isNaN() ? 0 : -stage))
                .toArray();
    return sample.at(
        back.apply(sample.x(), sample.detail(SampleField.STAGE_X_PX)),
        back.apply(sample.y(), sample.detail(SampleField.STAGE_Y_PX)));
  }

  TrackHeader header(
      String fileName, ObjectNode rest, Set<SampleField> details, AssumedUnits given) {
    Map<String, List<Double>> widths = new HashMap<>();
    ours.path("width_px")
        .properties()
        .forEach(
            worm ->
                widths.put(
                    worm.getKey(), Arrays.stream(Json.numbers(worm.getValue())).boxed().toList()));
    Calibration calibration =
        uncalibrated ? Calibration.UNCALIBRATED : new Calibration(positive("um_per_px"));
    return new TrackHeader(
        ours.path("source").asText(fileName),
        given.framesPerSecond().map(OptionalDouble::of).orElse(positive("frames_per_second")),
        uncalibrated || calibration.micrometresPerPixel().isPresent(),
        calibration,
        details,
        widths,
        rest);
  }
}
