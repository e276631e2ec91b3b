package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.io.tracks.wcon.WconUnit;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class WconTest {
  private static final String UNITS = "'units':{'t':'s','x':'mm','y':'mm'}";
  private static final String RECORD = "{'id':'1','t':[0,1],'x':[[1,2],[3,4]],'y':[[5,6],[7,8]]}";
  private static final List<String> PLAIN = List.of("1 0 [1,2] [5,6] ? ?", "1 1 [3,4] [7,8] ? ?");

  @TempDir Path folder;

  private Path write(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }

  private void assertRefused(String json, String phrase) throws IOException {
    Run.of("convert", write("bad.wcon", json), folder.resolve("out.csv")).failed(2, phrase);
    assertFalse(Files.exists(folder.resolve("out.csv")));
  }

  @ParameterizedTest
  @CsvSource({
    "0.04*s, 0.04, 0, 1",
    "7 * day, 604800, 0, 1",
    "in/72, 0.352777777777778, 1, 0",
    "µm, 0.001, 1, 0",
    "Mm, 1e9, 1, 0",
    "m*1e-6, 0.001, 1, 0",
    "Micrometres, 0.001, 1, 0",
    "cm^2/mm, 100, 1, 0",
    "1/min^-1, 60, 0, 1",
    "pixels, 1, 0, 0"
  })
  void unitsAreExpressions(String text, double factor, int lengths, int times) {
    assertEquals(new WconUnit(factor, lengths, times), WconUnit.parse(text).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"msecond", "millis", "MM", "mm mm", "s/0", "mm^", "furlong"})
  void aUnitThatIsNotUnderstoodIsNotGuessed(String text) {
    assertEquals(Optional.empty(), WconUnit.parse(text));
  }

  @Test
  void ordinaryVariantsGiveTheCleanFilesResult() throws IOException {
    for (String json :
        List.of(
            "{'data':" + RECORD + "," + UNITS + "}",
            "\ufeff{" + UNITS + ",\r\n'data':[" + RECORD + ",], /* from a script */}",
            "{'units':{'t':'ms','x':'um','y':'cm','ox':'mm','oy':'mm'},'data':{'y':[[0.4,0.5],[0.6,0.7]],'x':[[0,1000],[0,1000]],'ox':[1,3],'oy':1,'t':[0,'1000'],'id':1}}",
            "{"
                + UNITS
                + ",'data':[{'id':'1','t':1,'x':[3,4],'y':[7,8],'head':null},{'id':'1','t':[0],'x':[1,2],'y':[5,6],'ventral':'unknown'},"
                + RECORD
                + "]}")) {
      assertEquals(PLAIN, Documents.lines(write("a.wcon", json), false), json);
    }
    String text =
        Files.readString(
            write("a.wcon", "{" + UNITS + ",'metadata':{'who':'Zoë'},'data':" + RECORD + "}"));
    for (Charset charset :
        List.of(StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)) {
      Documents.assertSame(
          folder.resolve("a.wcon"), Files.writeString(folder.resolve("b.wcon"), text, charset));
    }
  }

  @Test
  void pixelsAndFramesNeedTheirScale() throws IOException {
    Path raw =
        write("a.wcon", "{'units':{'t':'frames','x':'pixels','y':'pixels'},'data':" + RECORD + "}");
    Path out = folder.resolve("b.wcon");
    Run.of("convert", raw, out).failed(2, "--fps");
    Run.of("convert", raw, out, "--fps", 4).succeeded().said("uncalibrated");
    assertEquals("1", Documents.json(out).at("/units/x").asText());
    Run.of("convert", raw, out, "--fps", 4, "--um-per-px", 500, "--overwrite").succeeded();
    assertEquals("1 0.25 [1.5,2] [3.5,4] ? ?", Documents.lines(out, false).get(1));
  }

  @Test
  void customValuesThatShareAUnitAreConvertedAndOthersAreNot() throws IOException {
    Path in =
        write(
            "a.wcon",
            "{'units':{'t':'s','x':'cm','y':'cm','speed':'cm/s'},'metadata':{'sex':'female','software':{'settings':{'x':2}}},"
                + "'data':{'id':'1','t':[0],'x':[1],'y':[1],'@L':{'x':[2],'speed':[3],'note':NaN}}}");
    JsonNode out = Documents.json(Documents.convert(in, folder.resolve("b.wcon")));
    assertEquals("{\"speed\":[3],\"x\":[20.0],\"note\":null}", out.at("/data/0/@L").toString());
    assertEquals("cm/s", out.at("/units/speed").asText());
    assertEquals("{\"software\":{\"settings\":{\"x\":2}}}", out.get("metadata").toString());
    assertEquals("female", out.at("/@wormbench/outside_schema/metadata/sex").asText());
  }

  @Test
  void eachBrokenRuleIsNamed() throws IOException {
    assertRefused("{" + UNITS + ",'data':[" + RECORD, "cut short");
    assertRefused("{'data':" + RECORD + "}", "'units' and 'data'");
    assertRefused("{" + UNITS + "," + UNITS + ",'data':[]}", "a key twice");
    assertRefused("{'units':{'t':'mm','x':'mm','y':'mm'},'data':[]}", "no time");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("[0,1]", "[0,1,2]") + "}", "each of the 3 times");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("[5,6]", "[5]") + "}", "as many points");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("[0,1]", "[0,0]") + "}", "two places at 0.0 s");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("5", "'5,5'") + "}", "must hold numbers");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("'id'", "'ox':[0,0],'id'") + "}",
        "must come together");
    assertRefused(
        "{" + UNITS + ",'data':" + RECORD.replace("'id'", "'head':'up','id'") + "}", "L, R or ?");
    assertRefused("{" + UNITS + ",'data':[], '@deep':" + "[".repeat(100_000), "100 levels");
    assertRefused(
        "{" + UNITS + ",'data':[], '@wormbench':{'format_version':2}}", "newer Wormbench");
  }

  private static String part(String links, int second) {
    return "{'files':{"
        + links
        + "},"
        + UNITS
        + ",'data':{'id':'1','t':["
        + second
        + "],'x':[["
        + (1 + 2 * second)
        + ","
        + (2 + 2 * second)
        + "]],'y':[["
        + (5 + 2 * second)
        + ","
        + (6 + 2 * second)
        + "]]}}";
  }

  private Path zip(String name, Map<String, String> entries) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().replace('\'', '"').getBytes(StandardCharsets.UTF_8));
      }
    }
    return folder.resolve(name);
  }

  @Test
  void splitFilesAreJoinedFromAnyPartAndNeverReplaced() throws IOException {
    String first = part("'current':'w_0.wcon','next':'w_1.wcon'", 0);
    String second = part("'this':'_1','prev':['_0']", 1);
    write("w_0.wcon", first);
    assertEquals(PLAIN, Documents.lines(write("w_1.wcon", second), false));
    assertEquals(
        PLAIN,
        Documents.lines(
            zip(
                "w.wcon.zip",
                Map.of("day/w_0.wcon", first, "day/w_1.wcon", second, "__MACOSX/._w_0.wcon", "\0")),
            false));
    Run.of("convert", folder.resolve("w_0.wcon"), folder.resolve("w_1.wcon"), "--overwrite")
        .failed(2, "part of the input");
    Run.of("convert", folder.resolve("w_0.wcon"), folder.resolve("w_0.wcon"), "--overwrite")
        .failed(2, "is the input");
  }

  @Test
  void aLinkMustStayInItsFolderAndBeThere() throws IOException {
    Path outside =
        Files.move(
            write("x.wcon", part("", 1)),
            Files.createDirectory(folder.resolve("private")).resolve("x.wcon"));
    Files.createSymbolicLink(folder.resolve("alias.wcon"), outside);
    for (String link : List.of("private/x.wcon", "../x.wcon", outside.toString(), "alias.wcon")) {
      assertRefused(part("'current':'bad.wcon','next':'" + link + "'", 0), "outside its folder");
    }
    assertRefused(part("'current':'bad.wcon','next':'gone.wcon'", 0), "gone.wcon is missing");
  }

  @Test
  void aZipIsRefusedIfItIsHugeEmptyOrOfTwoExperiments() throws IOException {
    Run.of("inspect", zip("a.zip", Map.of("a.wcon", " ".repeat(51_000_000))))
        .failed(2, "expands past the limit");
    Run.of("inspect", zip("b.zip", Map.of("notes.txt", "none"))).failed(2, "no .wcon file");
    Run.of("inspect", zip("c.zip", Map.of("a.wcon", part("", 0), "b.wcon", part("", 1))))
        .failed(2, "does not link");
    Run.of("inspect", RecordingFiles.truncate(folder.resolve("c.zip"), 0.7))
        .failed(2, "damaged zip");
  }
}
