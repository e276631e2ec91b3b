package org.wormbench.io.tracks.wcon;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TempFolder;
import org.wormbench.io.tracks.TrackStore;
import org.wormbench.io.tracks.Tracks;

/** Reads a WCON document of any size into a store. */
public final class WconReader {
  private final AssumedUnits given;
  private final TrackStore store;
  private final Progress progress;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<SampleField> details = EnumSet.noneOf(SampleField.class);
  private final ObjectNode rest = Json.MAPPER.createObjectNode();
  private WormbenchBlock ownBlock;

  private WconReader(AssumedUnits given, TrackStore store, Progress progress) {
    this.given = given;
    this.store = store;
    this.progress = progress;
  }

  /** Reads a file or a zip, and every part that it links to. */
  public static Tracks read(Path path, AssumedUnits given, Progress progress) throws IOException {
    return TrackStore.filled(
        path.toString(),
        given,
        store -> {
          try (TempFolder scratch = new TempFolder()) {
            WconReader reader = new WconReader(given, store, progress);
            reader.readAll(new WconFiles(path, scratch));
            store.finish(
                reader.ownBlock.header(
                    String.valueOf(path.getFileName()), reader.rest, reader.details, given),
                List.copyOf(reader.warnings));
          }
        });
  }

  private void readAll(WconFiles parts) throws IOException {
    Set<String> seen = new HashSet<>(Set.of(parts.first()));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      String title = parts.title(name);
      store.addFile(parts.source(name));
      try (FileChannel file = FileChannel.open(parts.plain(name, warnings))) {
        Map<String, JsonSpan> members = members(file);
        ObjectNode top = Json.MAPPER.createObjectNode();
        for (String key : members.keySet().stream().filter(each -> !"data".equals(each)).toList()) {
          top.set(key, members.get(key).read());
        }
        parts.linked(name, top.path("files")).stream().filter(seen::add).forEach(pending::add);
        readPart(title, top, members.get("data"));
      } catch (WconRuleException e) {
        throw new InputException(
            title + " is not valid WCON: " + e.getMessage() + ".",
            "Correct it, or export it again.",
            e);
      } catch (StreamConstraintsException e) {
        throw new InputException(
            title
                + " nests deeper than the limit of "
                + Json.MAX_DEPTH
                + " levels, or has an enormous number or text.",
            "Check that it is WCON.",
            e);
      } catch (JacksonException e) {
        String cause =
            e.getOriginalMessage().startsWith("Duplicate")
                ? "has a key twice"
                : "is not valid JSON, or is cut short,";
        throw new InputException(
            title
                + " "
                + cause
                + " at line "
                + (e.getLocation() == null ? 1 : e.getLocation().getLineNr())
                + ".",
            "Correct it, or export it again.",
            e);
      }
    }
    parts.requireAllRead(seen);
  }

  /** Checks all of the JSON before anything is taken from it. The units may come after the data. */
  private Map<String, JsonSpan> members(FileChannel file) throws IOException {
    progress.begin("Checking", 0);
    try (JsonParser parser = Json.MAPPER.createParser(TempFolder.slice(file, 0, file.size()))) {
      Map<String, JsonSpan> members =
          parser.nextToken() == JsonToken.START_OBJECT
              ? JsonSpan.scan(parser, file, 0, 1).members()
              : Map.of();
      if (!members.containsKey("units")
          || !members.containsKey("data")
          || parser.nextToken() != null) {
        throw new WconRuleException("it must be one object, with 'units' and 'data'");
      }
      return members;
    }
  }

  private void readPart(String title, ObjectNode top, JsonSpan data) throws IOException {
    FileUnits units = new FileUnits(title, top.get("units"), given);
    WormbenchBlock own = WormbenchBlock.open(top, units.uncalibrated());
    ownBlock = ownBlock == null ? own : ownBlock;
    progress.begin("Reading", data.end() - data.start());
    try (JsonParser parser = data.open()) {
      for (int i = 0; i < Math.abs(data.count()); i++) {
        if (data.count() > 0) {
          parser.nextToken();
        }
        readRecord(JsonSpan.scan(parser, data.file(), data.start(), 2), units);
      }
    }
    top.remove("units");
    merge(title, (ObjectNode) units.carry("", top, false), units.converted());
    warnings.addAll(units.warnings());
  }

  private void readRecord(JsonSpan record, FileUnits units) throws IOException {
    try (RecordReader reader = new RecordReader(record, units)) {
      details.addAll(reader.details());
      for (int i = 0; i < reader.times(); i++) {
        progress.checkCancelled();
        store.add(reader.worm(), ownBlock.inPixels(reader.next()));
        progress.advance((record.end() - record.start()) / reader.times());
      }
    }
  }

  /** Joins the parts' headers. Where two differ, both are kept. */
  private void merge(String title, ObjectNode top, ObjectNode units) throws WconRuleException {
    for (Map.Entry<String, JsonNode> unit : units.properties()) {
      JsonNode earlier =
          rest.withObjectProperty("units").putIfAbsent(unit.getKey(), unit.getValue());
      if (earlier != null && !earlier.equals(unit.getValue())) {
        throw new WconRuleException(
            "the parts of a split file must agree on the unit of '" + unit.getKey() + "'");
      }
    }
    for (Map.Entry<String, JsonNode> entry : top.properties()) {
      JsonNode earlier = rest.putIfAbsent(entry.getKey(), entry.getValue());
      if (earlier != null && !earlier.equals(entry.getValue())) {
        rest.withObjectProperty(Json.OURS)
            .withArrayProperty("other_parts")
            .addObject()
            .set(entry.getKey(), entry.getValue());
        warnings.add(
            "The parts differ in '"
                + entry.getKey()
                + "', first in "
                + title
                + ". The others' are kept under "
                + Json.OURS
                + ".");
      }
    }
  }
}
