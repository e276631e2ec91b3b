package org.wormbench.commands.pose.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.wormbench.api.result.PoseResult;
import org.wormbench.api.result.Track;
import org.wormbench.segmentation.audit.AuditInput;
import org.wormbench.segmentation.place.Well;
import org.wormbench.segmentation.place.WellLayout;

/** The wells of a result, as its {@code run.json} keeps them. */
public final class WellRecord {
  private WellRecord() {}

  /** Notes each well's outline, and the worms in it. */
  public static void put(WellLayout layout, PoseResult result, ObjectNode run) {
    ArrayNode list = run.withObjectProperty("result").putArray("wells");
    for (Well well : layout.wells()) {
      ObjectNode json = list.addObject().put("name", well.name());
      ArrayNode worms = json.putArray("worms");
      result.tracks().stream()
          .filter(track -> track.well().equals(well.name()))
          .forEach(track -> worms.add(track.id()));
      for (Well.Corner corner : well.corners()) {
        json.withArrayProperty("x_px").add(Math.rint(10 * corner.x()) / 10);
        json.withArrayProperty("y_px").add(Math.rint(10 * corner.y()) / 10);
      }
    }
  }

  /** The wells of a run; none if it has none, or is older than they are. */
  public static WellLayout layoutIn(JsonNode run) {
    return new WellLayout(
        run.at("/result/wells")
            .valueStream()
            .filter(json -> json.path("x_px").has(0))
            .map(
                json ->
                    new Well(
                        json.path("name").asText(),
                        IntStream.range(0, json.path("x_px").size())
                            .mapToObj(i -> corner(json, i))
                            .toList()))
            .toList());
  }

  private static Well.Corner corner(JsonNode json, int i) {
    return new Well.Corner(
        json.path("x_px").path(i).asDouble(), json.path("y_px").path(i).asDouble());
  }

  /** The name of each worm's well, by its id. */
  public static Map<String, String> wormsIn(JsonNode run) {
    Map<String, String> wells = new HashMap<>();
    run.at("/result/wells")
        .forEach(
            well ->
                well.path("worms")
                    .forEach(worm -> wells.put(worm.asText(), well.path("name").asText())));
    return wells;
  }

  /**
   * Gives each track the well that it lies in. Edits may have changed the ids, so those count only
   * for tracks without centerlines.
   */
  public static PoseResult name(PoseResult result, WellLayout layout, Map<String, String> byId) {
    return result.withTracks(
        result.tracks().stream()
            .map(
                track ->
                    layout.wells().isEmpty()
                        ? track
                        : new Track(
                            track.id(),
                            track.poses(),
                            track.widthsPx(),
                            wellOf(track, layout, byId)))
            .toList());
  }

  private static String wellOf(Track track, WellLayout layout, Map<String, String> byId) {
    return AuditInput.placeOfLines(track)
        .map(place -> layout.nameAt(place.getX(), place.getY()))
        .orElse(byId.getOrDefault(track.id(), ""));
  }
}
