package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.Json;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Run;

class RoundTripTest {
  private static final List<String> IDS = List.of("1", "a/b", "=1+1", "Zoë, \"the\" worm", ".");

  @TempDir Path folder;

  private static ArrayNode numbers(int count, Random random) {
    ArrayNode numbers = JsonNodeFactory.instance.arrayNode();
    random
        .doubles(count, -50, 50)
        .forEach(value -> numbers.add(random.nextInt(40) == 0 ? null : Double.valueOf(value)));
    return numbers;
  }

  private static ObjectNode record(int index, Random random) {
    ObjectNode record =
        JsonNodeFactory.instance.objectNode().put("id", IDS.get(random.nextInt(IDS.size())));
    boolean custom = random.nextBoolean();
    boolean perimeter = random.nextBoolean();
    for (int time = random.nextInt(1, 5); time > 0; time--) {
      int points = List.of(0, 1, 2, 11, 49, 49).get(random.nextInt(6));
      // The records' times interleave.
      record.withArrayProperty("t").add(100 - time + index / 64.0);
      record.withArrayProperty("head").add(List.of("L", "R", "?").get(random.nextInt(3)));
      record.withArrayProperty("ventral").add(List.of("CW", "CCW", "?").get(random.nextInt(3)));
      for (String axis : List.of("x", "y")) {
        record.withArrayProperty(axis).add(numbers(points, random));
        if (perimeter) {
          record.withArrayProperty("p" + axis).add(numbers(4, random));
        }
      }
      if (custom) {
        record
            .withObjectProperty("@lab")
            .put("plate", index)
            .withArrayProperty("note")
            .addObject()
            .put("line\nbreak", random.nextDouble());
      }
    }
    return record;
  }

  @Test
  void randomDocumentsComeBackWholeFromEveryFormat() throws IOException {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      ObjectNode document =
          Json.object(
              "{\"units\":{\"t\":\"s\",\"x\":\"mm\",\"y\":\"mm\",\"px\":\"mm\",\"py\":\"mm\"},\"metadata\":{\"lab\":[{},{}],\"age\":3},\"@top\":[1,{\"µ\":null}]}");
      IntStream.range(0, 6)
          .forEach(index -> document.withArrayProperty("data").add(record(index, random)));
      Path original = Files.writeString(folder.resolve("original.wcon"), document.toPrettyString());
      assertEquals(
          document.get("data").valueStream().mapToInt(record -> record.get("t").size()).sum(),
          Documents.lines(original, false).size());
      for (String name : List.of("a.wcon.zip", "a.h5")) {
        Documents.assertSame(
            original,
            Documents.convert(
                Documents.convert(original, folder.resolve(name)), folder.resolve("back.wcon")));
      }
      assertEquals(
          Documents.lines(original, false),
          Documents.lines(Documents.convert(original, folder.resolve("a.csv")), false));
    }
  }

  @Test
  void aLongRecordStaysOneRecord() throws IOException {
    String rows =
        IntStream.range(0, 40_000)
            .mapToObj(i -> i + "," + i / 7.0 + ",1")
            .collect(Collectors.joining("\n", "time_s,x_mm,y_mm\n", ""));
    JsonNode wcon =
        Documents.json(
            Documents.convert(
                Files.writeString(folder.resolve("a.csv"), rows), folder.resolve("a.wcon")));
    assertEquals(1, wcon.get("data").size());
    assertEquals(39_999 / 7.0, wcon.at("/data/0/x/39999/0").asDouble());
  }

  @Test
  void aSkeletonIsHeadFirstAndHas49PointsWhateverItCameAs() throws IOException {
    Path wcon =
        Files.writeString(
            folder.resolve("a.wcon"),
            """
        {"units":{"t":"s","x":"mm","y":"mm"},"data":{"id":"1","t":[2,2.5,4],"head":"R","x":[[0,48],[0,48],[0,48]],"y":[[1,1],[1,1],[1,1]]}}""");
    Path poses = Documents.convert(wcon, folder.resolve("poses.h5"));
    assertEquals(
        0,
        Lines.in(folder).lines().get(0).meanDistance(Centerline.of(49, i -> 48 - i, i -> 1)),
        1e-5);
    Run.of("convert", wcon, poses, "--fps", 2, "--overwrite").succeeded();
    assertEquals(
        List.of(4.0, 5.0, 8.0),
        Documents.read(poses).get("1").stream()
            .map(sample -> sample.detail(SampleField.FRAME))
            .toList());
  }

  @Test
  void aResultOfVersionOneComesBackFromWconInItsOwnPixels() throws IOException {
    Path original = Product.ROOT.resolve("tests/formats/pose-1/poses.h5");
    Path back =
        Documents.convert(
            Documents.convert(original, folder.resolve("a.wcon")), folder.resolve("a.h5"));
    try (HdfFile before = new HdfFile(original);
        HdfFile after = new HdfFile(back)) {
      for (Node node : (Group) before.getByPath("worms/1")) {
        assertTrue(
            Objects.deepEquals(
                ((Dataset) node).getData(), after.getDatasetByPath(node.getPath()).getData()),
            node.getPath());
      }
      assertEquals(8.0, after.getAttribute("um_per_px").getData());
    }
    assertEquals(4, Documents.read(original.resolveSibling("poses.wcon")).get("1").size());
    assertEquals(4, Documents.read(original.resolveSibling("frames.csv")).get("1").size());
  }
}
