package org.wormbench.io.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;

/** Writes {@code poses.wcon}, in the Worm tracker Commons Object Notation, as a stream. */
@Component
public final class WconExporter implements Exporter {
  private static final int FORMAT_VERSION = 1;
  private static final String CUSTOM = "@wormbench";

  @FunctionalInterface
  private interface Axis {
    double of(Centerline line, int point);
  }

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
    OptionalDouble scale = result.calibration().micrometresPerPixel();
    // WCON has no unit for pixels. "1" is its unit for a plain number, and claims no false scale.
    String unit = scale.isPresent() ? "mm" : "1";
    try (JsonGenerator json = new JsonFactory().createGenerator(Files.newOutputStream(file))) {
      json.writeStartObject();
      json.writeObjectFieldStart("units");
      json.writeStringField("t", "s");
      json.writeStringField("x", unit);
      json.writeStringField("y", unit);
      json.writeEndObject();
      writeMetadata(json, result);
      json.writeArrayFieldStart("data");
      for (Track track : result.tracks()) {
        writeTrack(json, track, scale);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeMetadata(JsonGenerator json, PoseResult result) throws IOException {
    json.writeObjectFieldStart("metadata");
    json.writeObjectFieldStart("software");
    json.writeStringField("name", "Wormbench");
    json.writeStringField("version", result.softwareVersion());
    json.writeStringField("featureID", CUSTOM);
    json.writeEndObject();
    json.writeEndObject();
    json.writeObjectFieldStart(CUSTOM);
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeStringField("source", result.source());
    json.writeStringField(
        "coordinates",
        result.calibration().micrometresPerPixel().isPresent()
            ? "calibrated"
            : "uncalibrated pixels");
    json.writeEndObject();
  }

  private static void writeTrack(
      JsonGenerator json, Track track, OptionalDouble micrometresPerPixel) throws IOException {
    List<Pose> resolved =
        track.poses().stream().filter(pose -> pose.centerline().isPresent()).toList();
    if (resolved.isEmpty()) {
      return;
    }
    json.writeStartObject();
    json.writeStringField("id", track.id());
    json.writeStringField("head", "L");
    json.writeStringField("ventral", "?");
    json.writeArrayFieldStart("t");
    for (Pose pose : resolved) {
      json.writeNumber(Decimals.format(pose.timeSeconds(), 6));
    }
    json.writeEndArray();
    writeAxis(json, "x", resolved, Centerline::x, micrometresPerPixel);
    writeAxis(json, "y", resolved, Centerline::y, micrometresPerPixel);
    json.writeEndObject();
  }

  private static void writeAxis(
      JsonGenerator json,
      String name,
      List<Pose> poses,
      Axis axis,
      OptionalDouble micrometresPerPixel)
      throws IOException {
    boolean calibrated = micrometresPerPixel.isPresent();
    double scale = calibrated ? micrometresPerPixel.getAsDouble() / 1000 : 1;
    json.writeArrayFieldStart(name);
    for (Pose pose : poses) {
      Centerline line = pose.centerline().orElseThrow();
      json.writeStartArray();
      for (int i = 0; i < line.size(); i++) {
        json.writeNumber(Decimals.format(scale * axis.of(line, i), calibrated ? 5 : 2));
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
