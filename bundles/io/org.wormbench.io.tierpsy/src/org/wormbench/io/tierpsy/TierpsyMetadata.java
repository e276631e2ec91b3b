package org.wormbench.io.tierpsy;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.recording.NamedWell;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.recording.StagePath;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.io.Hdf5;
import org.wormbench.signal.geometry.Bounds;

/**
 * The rate, scale and metadata read from Tierpsy's files.
 *
 * @param files the results, and then the video
 */
record TierpsyMetadata(List<HdfFile> files) {
  private static final List<String> CARRIERS =
      List.of("trajectories_data", "features_timeseries", "mask");

  /** The steps of the stage in a micrometre and in a pixel, along x. */
  private static final String STEPS =
      "(?s)<equivalent>.*?<%s>.*?<x>\\s*(-?[0-9]+\\.?[0-9]*(?:[eE][-+]?[0-9]+)?)\\s*</x>";

  private Stream<Node> carriers() {
    return files.stream()
        .flatMap(file -> CARRIERS.stream().map(file::getChild))
        .filter(Objects::nonNull);
  }

  /** The stated frame rate. Tierpsy writes 1 for one that it does not know. */
  Optional<Double> statedRate() {
    return Stream.of("fps", "expected_fps")
        .flatMap(name -> carriers().flatMap(node -> rateAttribute(node, name)))
        .findFirst();
  }

  /** The rate that Tierpsy measured and gave its features, if it did. */
  Optional<Double> measuredRate() {
    return carriers().limit(1).flatMap(node -> rateAttribute(node, "fps")).findFirst();
  }

  private static Stream<Double> rateAttribute(Node node, String name) {
    return Hdf5.number(node, name)
        .filter(
            rate ->
                rate > 0
                    && (rate != 1 || Hdf5.text(node, "time_units").equals(Optional.of("seconds"))))
        .stream();
  }

  /** The size of a pixel in micrometres. */
  Optional<Double> scale() {
    return files.stream()
        .map(file -> file.getChild("stage_movement"))
        .filter(Objects::nonNull)
        .flatMap(stage -> Hdf5.number(stage, "microns_per_pixel_scale").stream())
        .map(Math::abs)
        .filter(scale -> scale > 0)
        .findFirst()
        .or(() -> carriers().flatMap(node -> scale(node).stream()).findFirst())
        .or(this::stageScale);
  }

  private static Optional<Double> scale(Node node) {
    return Hdf5.number(node, "microns_per_pixel")
        .filter(
            scale ->
                scale > 0
                    && Hdf5.text(node, "xy_units")
                        .map(units -> units.startsWith("micro"))
                        .orElse(scale != 1));
  }

  /** Whether the results say that their coordinates are pixels, whatever the video's scale is. */
  boolean resultsAreInPixels() {
    return carriers()
        .findFirst()
        .flatMap(node -> Hdf5.text(node, "xy_units"))
        .filter("pixels"::equals)
        .isPresent();
  }

  private Optional<Double> stageScale() {
    return text("xml_info")
        .flatMap(
            xml ->
                steps(xml, "pixels")
                    .flatMap(
                        pixel -> steps(xml, "microns").map(micron -> Math.abs(pixel / micron))))
        .filter(scale -> scale > 0 && Double.isFinite(scale));
  }

  private static Optional<Double> steps(String xml, String unit) {
    return Pattern.compile(STEPS.formatted(unit))
        .matcher(xml)
        .results()
        .findFirst()
        .map(match -> Double.valueOf(match.group(1)));
  }

  private Optional<String> text(String dataset) {
    return files.stream()
        .flatMap(file -> Hdf5.find(file, dataset).stream())
        .map(Dataset::getData)
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .filter(text -> !text.isBlank())
        .findFirst();
  }

  Provenance provenance(Optional<StagePath> stage) {
    JsonNode info =
        text("experiment_info")
            .map(TierpsyMetadata::json)
            .orElseGet(JsonNodeFactory.instance::objectNode);
    String side =
        carriers()
            .flatMap(node -> Hdf5.text(node, "ventral_side").stream())
            .filter(word -> word.endsWith("clockwise"))
            .findFirst()
            .orElse(info.path("ventral_side").asText());
    return new Provenance(
        stage,
        "clockwise".equals(side)
            ? VentralSide.CLOCKWISE
            : "anticlockwise".equals(side) ? VentralSide.ANTICLOCKWISE : VentralSide.UNKNOWN,
        info.toString());
  }

  /** Text that is no JSON object is kept as a note. */
  private static JsonNode json(String text) {
    JsonNode note = JsonNodeFactory.instance.objectNode().put("experiment_info", text);
    try {
      JsonNode parsed = new ObjectMapper().readTree(text);
      return parsed.isObject() ? parsed : note;
    } catch (JacksonException e) {
      return note;
    }
  }

  /** The wells into which Tierpsy has split a multi-well rig's field of view. */
  List<NamedWell> wells() {
    Optional<Dataset> table =
        files.stream()
            .flatMap(file -> Hdf5.find(file, "fov_wells").stream())
            .filter(found -> !found.isEmpty())
            .findFirst();
    if (table.isEmpty()
        || !(table.get().getData() instanceof Map<?, ?> columns)
        || !(columns.get("well_name") instanceof String[] names)) {
      return List.of();
    }
    List<double[]> edges =
        Stream.of("x_min", "y_min", "x_max", "y_max")
            .map(name -> Hdf5.numbers(columns.get(name)))
            .toList();
    return IntStream.range(0, names.length)
        .mapToObj(
            i ->
                new NamedWell(
                    names[i].trim(),
                    new Bounds(edges.get(0)[i], edges.get(1)[i], edges.get(2)[i], edges.get(3)[i])
                        .pixels()))
        .toList();
  }
}
