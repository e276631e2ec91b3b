package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.wormbench.api.Progress;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.tests.support.Run;

/** Reads tracks whole, and compares them. */
final class Documents {
  private Documents() {}

  /** Each worm's samples, by its id. */
  static Map<String, List<TrackSample>> read(Path path) throws IOException {
    try (Tracks tracks = open(path)) {
      Map<String, List<TrackSample>> worms = new TreeMap<>();
      for (String worm : tracks.worms()) {
        tracks.forEach(worm, worms.computeIfAbsent(worm, id -> new ArrayList<>())::add);
      }
      return worms;
    }
  }

  static Tracks open(Path path) {
    return TrackFormat.open(path, ReadSettings.USUAL, AssumedUnits.NOTHING, Progress.NONE);
  }

  static Path convert(Path from, Path to) {
    Run.of("convert", from, to, "--overwrite").succeeded();
    return to;
  }

  /** Strict JSON. */
  static JsonNode json(Path path) throws IOException {
    return new ObjectMapper().readTree(path.toFile());
  }

  /** A line of text for each sample, with or without what a table cannot hold. */
  static List<String> lines(Path path, boolean withExtras) throws IOException {
    return read(path).entrySet().stream()
        .flatMap(
            worm ->
                worm.getValue().stream()
                    .map(
                        sample ->
                            String.join(
                                    " ",
                                    worm.getKey(),
                                    Json.number(sample.seconds()),
                                    Json.numbers(sample.x()),
                                    Json.numbers(sample.y()),
                                    sample.orientation().headCode(),
                                    sample.orientation().ventralCode(),
                                    withExtras ? sample.extras().toString() : "")
                                .strip()))
        .toList();
  }

  /** Asserts that two files have the same samples, metadata and custom keys. */
  static void assertSame(Path expected, Path actual) throws IOException {
    assertEquals(lines(expected, true), lines(actual, true), expected.toString());
    try (Tracks one = open(expected);
        Tracks other = open(actual)) {
      assertEquals(one.header().rest(), other.header().rest(), expected.toString());
    }
  }
}
