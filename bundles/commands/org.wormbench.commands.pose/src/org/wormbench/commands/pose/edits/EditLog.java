package org.wormbench.commands.pose.edits;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Provenance;
import org.wormbench.api.result.PoseResult;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.io.results.VersionedJson;
import org.wormbench.io.tracks.Json;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.tracking.result.Contact;

/**
 * The corrections to one recording's result, in the order in which they were made.
 *
 * @param source the recording's name
 * @param bytes its size; -1 for a folder
 */
public record EditLog(String source, long bytes, List<PoseEdit> all) {
  /** The file of the edits that are in a folder's results. */
  public static final String SAVED = "edits.json";

  /** The file of all edits, while some are unsaved. It survives a killed process. */
  public static final String UNSAVED = "edits-unsaved.json";

  /** Version 2 adds the kind {@code confirm}. A log without one is still written as version 1. */
  private static final int FORMAT_VERSION = 2;

  /** A copy with another list of edits. */
  public EditLog with(List<PoseEdit> others) {
    return new EditLog(source, bytes, List.copyOf(others));
  }

  /** Reads a file of edits; empty if it does not exist. */
  public static Optional<EditLog> read(Path file) {
    return Files.notExists(file)
        ? Optional.empty()
        : Optional.of(
            VersionedJson.read(
                file,
                FORMAT_VERSION,
                "Restore it from a copy, or move it away to go on without its edits.",
                json -> {
                  List<PoseEdit> edits = new ArrayList<>();
                  VersionedJson.items(json, "edits").forEach(each -> edits.add(edit(each)));
                  return new EditLog(
                      json.required("source").asText(),
                      json.path("source_bytes").asLong(-1),
                      edits);
                }));
  }

  private static WormReference who(JsonNode json) {
    return new WormReference(
        json.required("worm").asText(), Optional.ofNullable(json.get("seen")).map(EditLog::mark));
  }

  private static PoseEdit.Mark mark(JsonNode json) {
    double[] x = Json.numbers(json.required("x_px"));
    double[] y = Json.numbers(json.required("y_px"));
    return new PoseEdit.Mark(
        json.required("frame").asInt(),
        Centerline.of(x.length == y.length ? x.length : 0, i -> x[i], i -> y[i]),
        json.path("image_error").asDouble(Double.NaN),
        json.path("coiled").asBoolean());
  }

  private static PoseEdit edit(JsonNode json) {
    PoseEdit.Kind kind =
        PoseEdit.Kind.valueOf(json.required("kind").asText().toUpperCase(Locale.ROOT));
    List<PoseEdit.Mark> marks =
        VersionedJson.items(json, "marks").valueStream().map(EditLog::mark).toList();
    Optional<WormReference> other = Optional.ofNullable(json.get("other")).map(EditLog::who);
    if (marks.stream()
            .anyMatch(
                mark -> mark.line().size() != (kind == PoseEdit.Kind.HEAD ? 2 : Centerline.POINTS))
        || other.isPresent() != kind.compareTo(PoseEdit.Kind.SWAP) >= 0) {
      throw new IllegalArgumentException("An edit does not suit its kind");
    }
    return new PoseEdit(
        kind,
        who(json),
        other,
        new FrameRange(json.required("first_frame").asInt(), json.required("last_frame").asInt()),
        marks,
        json.path("by").asText(),
        Instant.parse(json.required("at").asText()),
        json.path("wormbench_version").asText());
  }

  /**
   * The saved edits that a new run on a recording must apply. Refuses those of another recording.
   */
  public static Optional<EditLog> awaiting(Path folder, Path recording) throws IOException {
    long size = Files.isRegularFile(recording) ? Files.size(recording) : -1;
    for (String name : List.of(SAVED, UNSAVED)) {
      read(folder.resolve(name))
          .filter(
              edits ->
                  !edits.all.isEmpty()
                      && !(size < 0
                          ? edits.source.equals(UserPaths.nameOf(recording))
                          : edits.bytes == size))
          .ifPresent(
              edits -> {
                throw edits.ofAnotherRecording(folder.resolve(name));
              });
    }
    return read(folder.resolve(SAVED)).filter(edits -> !edits.all.isEmpty());
  }

  private InputException ofAnotherRecording(Path file) {
    return new InputException(
        file + " holds edits to another recording, " + source + ".",
        "Choose another folder for --out, or move that file away.");
  }

  /** Writes a new file. */
  public void write(Path file) throws IOException {
    boolean confirms = all.stream().anyMatch(edit -> edit.kind() == PoseEdit.Kind.CONFIRM);
    ObjectNode json =
        VersionedJson.begin(confirms ? FORMAT_VERSION : 1)
            .put("source", source)
            .put("source_bytes", bytes);
    ArrayNode list = json.putArray("edits");
    for (PoseEdit edit : all) {
      ObjectNode own = provenance(edit, list);
      edit.worm().seen().ifPresent(mark -> put(mark, own.putObject("seen")));
      edit.other()
          .flatMap(WormReference::seen)
          .ifPresent(mark -> put(mark, own.withObjectProperty("other").putObject("seen")));
      ArrayNode marks = own.putArray("marks");
      edit.marks().forEach(mark -> put(mark, marks.addObject()));
    }
    Files.writeString(file, json + "\n");
  }

  private static void put(PoseEdit.Mark mark, ObjectNode json) {
    json.put("frame", mark.frame()).put("coiled", mark.coiled());
    if (!Double.isNaN(mark.imageError())) {
      json.put("image_error", mark.imageError());
    }
    for (int i = 0; i < mark.line().size(); i++) {
      json.withArrayProperty("x_px").add((float) mark.line().x(i));
      json.withArrayProperty("y_px").add((float) mark.line().y(i));
    }
  }

  private static ObjectNode provenance(PoseEdit edit, ArrayNode list) {
    ObjectNode json = list.addObject();
    edit.other().ifPresent(other -> json.putObject("other").put("worm", other.id()));
    return json.put("kind", edit.kind().name().toLowerCase(Locale.ROOT))
        .put("worm", edit.worm().id())
        .put("first_frame", edit.frames().first())
        .put("last_frame", edit.frames().last())
        .put("by", edit.by())
        .put("at", edit.at().toString())
        .put("wormbench_version", edit.version());
  }

  /** A result and its contacts, with any edits made. */
  public record Corrected(PoseResult result, List<Contact> contacts) {}

  /** Makes these edits, and lists them in the result's metadata. */
  public Corrected applyTo(PoseResult result, List<Contact> contacts) {
    if (all.isEmpty()) {
      return new Corrected(result, contacts);
    }
    TrackedWorms trackedWorms =
        new TrackedWorms(
                result.tracks().stream().map(PoseColumns::of).map(EditedPoses::of).toList(),
                contacts)
            .edited(all);
    ObjectNode metadata = Json.object(result.provenance().metadata());
    ArrayNode list = metadata.putObject(Json.OURS + "_review").putArray("edits");
    all.forEach(edit -> provenance(edit, list));
    return new Corrected(
        new PoseResult(
            result.source(),
            result.softwareVersion(),
            result.framesPerSecond(),
            result.calibration(),
            new Provenance(
                result.provenance().stage(),
                result.provenance().ventralSide(),
                metadata.toString()),
            trackedWorms.worms().stream().map(EditedPoses::track).toList()),
        trackedWorms.contacts());
  }
}
