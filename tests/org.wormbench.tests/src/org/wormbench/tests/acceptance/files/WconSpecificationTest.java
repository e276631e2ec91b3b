package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

/** The files that come with WCON's specification, and two real ones. */
class WconSpecificationTest {
  /** These give a worm two places at one time. */
  private static final Set<String> REFUSED = Set.of("minimax.wcon", "minimaxzipped.wcon.zip");

  @TempDir Path folder;

  private static List<Path> files(String name) throws IOException {
    try (Stream<Path> files = Files.walk(RealData.get(name))) {
      return files.filter(file -> file.toString().matches(".*\\.wcon(\\.zip)?")).sorted().toList();
    }
  }

  private static List<String> lines(String name) throws IOException {
    return Documents.lines(RealData.get("wcon-spec/tests/" + name), false);
  }

  @Test
  void everyFileIsWrittenToTheSchemaAndComesBackWholeOrIsRefusedForItsRule() throws IOException {
    JsonSchema schema = new JsonSchema(Documents.json(RealData.get("wcon-spec/wcon_schema.json")));
    assertFalse(
        schema.accepts(Documents.json(RealData.get("wcon-spec/tests/data/spine-head-right.wcon"))));
    List<Path> files =
        Stream.concat(files("wcon-spec").stream(), files("wcon-real").stream()).toList();
    for (Path file : files) {
      if (REFUSED.contains(file.getFileName().toString())) {
        Run.of("inspect", file).failed(2, "in two places at");
      } else {
        Path written = Documents.convert(file, folder.resolve("a.wcon"));
        assertTrue(schema.accepts(Documents.json(written)), file.toString());
        Documents.assertSame(file, written);
        Documents.assertSame(file, Documents.convert(file, folder.resolve("a.h5")));
      }
    }
    Figures.atLeast("WCON files tried", files.size(), 130);
  }

  @Test
  void aPoseResultPassesTheSchema() throws IOException {
    JsonSchema schema = new JsonSchema(Documents.json(RealData.get("wcon-spec/wcon_schema.json")));
    Run.of("pose", RecordingFiles.video(Clip.crawling(), folder.resolve("a.mkv")), "--out", folder)
        .succeeded();
    assertTrue(schema.accepts(Documents.json(folder.resolve("poses.wcon"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"length", "time", "si"})
  void filesThatDifferOnlyInTheirUnitsAgree(String kind) throws IOException {
    List<Path> files = files("wcon-spec/tests/units/" + kind);
    TrackSample expected = Documents.read(files.get(0)).get("0").get(0);
    for (Path file : files) {
      TrackSample sample = Documents.read(file).get("0").get(0);
      assertArrayEquals(
          new double[] {expected.seconds(), expected.x()[0], expected.y()[0]},
          new double[] {sample.seconds(), sample.x()[0], sample.y()[0]},
          1e-9,
          file.toString());
    }
    assertEquals(List.of("0 0 [304.8] [-304.8] ? ?"), lines("units/length/foot.wcon"));
  }

  @Test
  void originsAreAddedToSpinesAndCentroids() throws IOException {
    for (String name :
        List.of(
            "offset_only.wcon",
            "offset_and_centroid.wcon",
            "offset_no_centroid_yes.wcon",
            "perimeter_points.wcon")) {
      assertEquals(lines("offset_none.wcon"), lines(name), name);
    }
    Path spec = RealData.get("wcon-spec/tests");
    assertEquals(
        Documents.lines(spec.resolve("offset_no_centroid_yes.wcon"), true),
        Documents.lines(spec.resolve("offset_and_centroid.wcon"), true));
    assertEquals(
        "[6.5,6.8,7.2,7.5,7.3,6.7]",
        Documents.read(spec.resolve("perimeter_points.wcon"))
            .get("1")
            .get(0)
            .extras()
            .each()
            .get("px"));
  }

  @Test
  void theRealFilesKeepEveryPoint() throws IOException {
    for (Path file : files("wcon-real")) {
      JsonNode original = Documents.json(file);
      double scale = "mm".equals(original.at("/units/x").asText()) ? 1 : 0.001;
      List<TrackSample> samples = Documents.read(file).get("1");
      assertEquals(original.at("/data/0/t").size(), samples.size());
      for (int i = 0; i < samples.size(); i++) {
        assertArrayEquals(
            Arrays.stream(Json.numbers(original.at("/data/0/y/" + i)))
                .map(y -> y * scale)
                .toArray(),
            samples.get(i).y(),
            1e-12);
      }
    }
  }
}
