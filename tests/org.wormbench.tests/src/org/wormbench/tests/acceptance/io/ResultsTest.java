package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class ResultsTest {
  private static final String NAME = "=cmd(),\"<img src=x onerror=a>.mkv";
  private static final Clip CLIP =
      Clip.crawling().changing(i -> i == 5, frame -> RecordingFiles.frame(240, 240, (x, y) -> 190));

  @TempDir static Path folder;

  @BeforeAll
  static void analyse() throws IOException {
    Path video = RecordingFiles.video(CLIP, folder.resolve(NAME));
    Run.of("pose", video, "--out", folder.resolve("plain")).succeeded().said("Uncalibrated");
    Run.of(
            "pose",
            video,
            "--out",
            folder.resolve("scaled"),
            "--um-per-px",
            8,
            "--fps",
            20,
            "--overlay")
        .succeeded();
  }

  private static List<CSVRecord> rows(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file)) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(text).getRecords();
    }
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  @Test
  void everyFileHoldsTheSameCenterline() throws IOException {
    Centerline line = Lines.in(folder.resolve("scaled")).lines().get(6);
    assertEquals(0, line.meanDistance(CLIP.truth(6)), 1.5);
    CSVRecord row = rows(folder.resolve("scaled/frames.csv")).get(6);
    assertEquals("0.3", row.get("time_s"));
    assertEquals(line.x(0), Double.parseDouble(row.get("head_x_px")), 0.01);
    assertEquals(8 * line.y(48), Double.parseDouble(row.get("tail_y_um")), 0.01);
    JsonNode wcon = json(folder.resolve("scaled/poses.wcon"));
    assertEquals("mm", wcon.at("/units/x").asText());
    assertEquals(0.3, wcon.at("/data/0/t/5").asDouble());
    assertEquals(0.008 * line.x(0), wcon.at("/data/0/x/5/0").asDouble(), 1e-5);
  }

  @Test
  void aLostFrameIsNanWithAReason() throws IOException {
    assertEquals(
        CLIP.frameCount() - 1,
        Lines.in(folder.resolve("plain")).resolved().filter(i -> i != 5).count());
    assertEquals(null, Lines.in(folder.resolve("plain")).lines().get(5));
    assertEquals("no_worm", rows(folder.resolve("plain/frames.csv")).get(5).get("status"));
    assertEquals(
        1, json(folder.resolve("plain/run.json")).at("/result/frames_by_status/no_worm").asInt());
    assertTrue(Files.readString(folder.resolve("plain/report.html")).contains("Frames 5."));
  }

  @Test
  void aMissingScaleIsNeverTakenAsOne() throws IOException {
    assertEquals("", rows(folder.resolve("plain/frames.csv")).get(0).get("length_um"));
    assertEquals(
        "uncalibrated", json(folder.resolve("plain/run.json")).at("/input/calibration").asText());
    assertEquals("1", json(folder.resolve("plain/poses.wcon")).at("/units/x").asText());
  }

  @Test
  void aFileNameStaysText() throws IOException {
    assertEquals("'" + NAME, rows(folder.resolve("plain/frames.csv")).get(0).get("source"));
    String report = Files.readString(folder.resolve("plain/report.html"));
    assertFalse(report.contains("<img src=x"));
    assertTrue(report.contains("&lt;img src"));
  }

  @Test
  void theReportNeedsNoOtherFile() throws IOException {
    List<String> addresses =
        Pattern.compile("(?:src|href)=\"([^\"]*)")
            .matcher(Files.readString(folder.resolve("plain/report.html")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertTrue(addresses.size() > 8);
    assertTrue(addresses.stream().allMatch(address -> address.startsWith("data:image/png")));
  }

  @Test
  void theOverlayHasEveryFrameAndIsWrittenOnlyOnRequest() {
    assertEquals(CLIP.frameCount(), RealData.frames(folder.resolve("scaled/overlay.mp4")).size());
    assertFalse(Files.exists(folder.resolve("plain/overlay.mp4")));
  }

  @Test
  void keepsEveryColumnKeyAndDatasetOfVersionOne() throws IOException {
    Path old = Product.ROOT.resolve("tests/formats/pose-1");
    Path now = folder.resolve("scaled");
    List<String> columns = rows(old.resolve("frames.csv")).get(0).getParser().getHeaderNames();
    assertEquals(
        columns,
        rows(now.resolve("frames.csv"))
            .get(0)
            .getParser()
            .getHeaderNames()
            .subList(0, columns.size()));
    for (String name : List.of("run.json", "poses.wcon")) {
      assertKeeps(json(old.resolve(name)), json(now.resolve(name)), name);
    }
    try (HdfFile before = new HdfFile(old.resolve("poses.h5"));
        HdfFile after = new HdfFile(now.resolve("poses.h5"))) {
      assertEquals(1, before.getAttribute("format_version").getData());
      assertTrue(after.getAttributes().keySet().containsAll(before.getAttributes().keySet()));
      for (Node node : (Group) before.getByPath("worms/1")) {
        assertEquals(
            ((Dataset) node).getData().getClass(),
            after.getDatasetByPath(node.getPath()).getData().getClass());
      }
    }
  }

  private static void assertKeeps(JsonNode old, JsonNode now, String where) {
    assertEquals(old.getNodeType(), now.getNodeType(), where);
    old.fieldNames()
        .forEachRemaining(key -> assertKeeps(old.get(key), now.path(key), where + "/" + key));
    if (old.isArray() && !old.isEmpty() && !now.isEmpty()) {
      assertKeeps(old.get(0), now.get(0), where + "/0");
    }
  }
}
