package org.wormbench.commands.pose.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.PoseResult;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.io.Table;
import org.wormbench.report.CsvTable;
import org.wormbench.tracking.result.Contact;

/** Contacts as {@code run.json} keeps them, before any edit, and as a table. */
public final class ContactFiles {
  private ContactFiles() {}

  /** Writes contacts into a run's record. */
  public static void put(List<Contact> contacts, ObjectNode result) {
    ArrayNode list = result.putArray("contacts");
    contacts.forEach(
        contact ->
            list.addObject()
                .put("worm", contact.worm())
                .put("other", contact.other())
                .put("first_frame", contact.firstFrame())
                .put("last_frame", contact.lastFrame())
                .put(
                    "confidence",
                    Double.isNaN(contact.confidence())
                        ? null
                        : Double.valueOf(contact.confidence())));
  }

  /** Reads the contacts in a {@code run.json}; none for a single worm. */
  public static List<Contact> in(JsonNode run) {
    return run.at("/result/contacts")
        .valueStream()
        .map(
            each ->
                new Contact(
                    each.path("worm").asText(),
                    each.path("other").asText(),
                    each.path("first_frame").asInt(),
                    each.path("last_frame").asInt(),
                    each.path("confidence").asDouble(Double.NaN)))
        .toList();
  }

  /** The table of some contacts among the worms of a result. */
  public static CsvTable<Contact> sheet(List<Contact> contacts, PoseResult result) {
    IntToDoubleFunction seconds =
        frame ->
            result.tracks().stream()
                .flatMap(track -> FramePictures.poseAt(track, frame).stream())
                .mapToDouble(Pose::timeSeconds)
                .findFirst()
                .orElse(frame / result.framesPerSecond());
    return new CsvTable<>(
            PoseFiles.CONTACTS,
            "A row for each time that two worms touch, and for each worm that is lost in a clump.",
            contacts::stream)
        .text("worm", "One worm.", Contact::worm)
        .text(
            "other",
            "The worm that it touches; empty if it is out of sight in a clump.",
            Contact::other)
        .number("first_frame", 0, "When they first touch.", Contact::firstFrame)
        .number(
            "last_frame",
            0,
            "When they last do, before parting for over a second.",
            Contact::lastFrame)
        .number(
            "time_s",
            6,
            "The time of the first.",
            contact -> seconds.applyAsDouble(contact.firstFrame()))
        .number(
            "duration_s",
            4,
            "How long it lasts.",
            contact ->
                seconds.applyAsDouble(contact.lastFrame())
                    - seconds.applyAsDouble(contact.firstFrame())
                    + 1 / result.framesPerSecond())
        .text(
            "status",
            "resolved; doubtful, if the confidence is under 0.9 or is not known; or unresolved, for a lost worm.",
            contact ->
                contact.isLoss() ? "unresolved" : contact.isDoubtful() ? "doubtful" : "resolved")
        .number(
            "identity_confidence",
            3,
            "That both are the same worms after it as before. It ranks doubt, and is not a calibrated probability.",
            Contact::confidence);
  }

  /** The frames in which each worm of a result folder touches another, with any edits made. */
  public static Map<String, BitSet> framesIn(Path folder) {
    Map<String, BitSet> frames = new HashMap<>();
    if (PoseFiles.recordIn(folder).isPresent()
        && Files.exists(folder.resolve(PoseFiles.CONTACTS))) {
      try (Table table = Table.open(folder.resolve(PoseFiles.CONTACTS))) {
        List<String> names =
            table.header(
                own -> own.containsAll(List.of("worm", "other", "first_frame", "last_frame")),
                "worm, other, first_frame and last_frame");
        for (Table.Row row : table.rows()) {
          int first = (int) table.number(row, names.indexOf("first_frame"));
          int last = (int) table.number(row, names.indexOf("last_frame"));
          if (first < 0 || last < first) {
            throw table.problem(
                row, "the frames are out of order", "Restore the file, or track again.");
          }
          Stream.of("worm", "other")
              .forEach(
                  column ->
                      frames
                          .computeIfAbsent(row.text(names.indexOf(column)), worm -> new BitSet())
                          .set(first, last + 1));
        }
      }
    }
    return frames;
  }
}
