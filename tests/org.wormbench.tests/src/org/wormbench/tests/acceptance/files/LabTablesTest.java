package org.wormbench.tests.acceptance.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.Table;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.Lists;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.tests.support.Opened;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class LabTablesTest {
  private static final Path TIERPSY = Product.ROOT.resolve("tests/formats/tierpsy");

  @TempDir Path folder;

  private List<String> worms(String header, IntFunction<String> row) throws IOException {
    Path file =
        Files.write(
            folder.resolve("tracks.csv"),
            Lists.concat(
                List.of(header + ",time_s,x_mm,y_mm"),
                IntStream.range(0, 8).mapToObj(i -> row.apply(i) + "," + i + ",1,1").toList()));
    try (Tracks tracks =
        TrackFormat.open(file, ReadSettings.USUAL, AssumedUnits.NOTHING, Progress.NONE)) {
      return tracks.worms();
    }
  }

  @Test
  void anIdColumnHasManyNamesAndARowNumberIsNone() throws IOException {
    for (String name : List.of("Track ID", "particle", "worm_index", "ID", "blob_id")) {
      assertEquals(List.of("0", "1"), worms(name, i -> "" + i / 4), name);
    }
    assertEquals(List.of("1"), worms("id", i -> "" + i));
    assertEquals(List.of("1"), worms("label", i -> i < 4 ? "forward" : "reverse"));
    assertEquals(List.of("0", "1"), worms("ID,TRACK_ID", i -> i + "," + i / 4));
    assertThrows(InputException.class, () -> worms("blob_id,object", i -> i / 4 + "," + i / 2));
  }

  private List<String> cells(byte[] bytes) throws IOException {
    try (Table table = Table.open(Files.write(folder.resolve("groups.csv"), bytes))) {
      assertEquals(1, table.warnings().size());
      return table.next().orElseThrow().cells();
    }
  }

  @Test
  void namesInLegacyCodePagesAreRead() throws IOException {
    Map<String, String> names =
        Map.of(
            "windows-1251",
            "Контроль,дикий тип",
            "Shift_JIS",
            "野生型,コントロール",
            "GBK",
            "对照组,突变体",
            "EUC-KR",
            "대조군,야생형",
            "Big5",
            "對照組,野生型",
            "windows-1252",
            "Größe,témoin");
    for (Map.Entry<String, String> entry : names.entrySet()) {
      assertEquals(
          List.of(entry.getValue().split(",")),
          cells(entry.getValue().getBytes(entry.getKey())),
          entry.getKey());
    }
  }

  @Test
  void aStrayByteSpoilsNoOtherName() throws IOException {
    byte[] bytes = "線虫,Größe,5 ?M".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 2] = (byte) 0xb5;
    assertEquals(List.of("線虫", "Größe", "5 µM"), cells(bytes));
  }

  private Bounds box(String line) throws IOException {
    RecordingFiles.write(
        RecordingFiles.frame(200, 100, (x, y) -> 9),
        BufferedImage.TYPE_BYTE_GRAY,
        folder.resolve("a.png"));
    Files.writeString(folder.resolve("a.txt"), line);
    return BoxSet.read(folder).marks().get(0).bounds();
  }

  @Test
  void keypointsAreNotTakenForAnOutline() throws IOException {
    Bounds wanted = new Bounds(125, 50, 175, 100);
    for (String points : List.of("0.7 0.6 2", "0.7 0.6 2 0 0 0", "0.7 0.6 0.8 0.9")) {
      assertEquals(wanted, box("0 0.75 0.75 0.25 0.5 " + points), points);
    }
    assertEquals(wanted, box("0 0.625 0.5 0.875 0.5 0.875 1 0.625 1"));
    Files.writeString(folder.resolve("data.yaml"), "kpt_shape: [1, 2]\nnames: [worm]\n");
    assertEquals(new Bounds(50, 25, 150, 75), box("0 0.5 0.5 0.5 0.5 0.4 0.6"));
  }

  @Test
  void aMultiWellRigsFilesGiveTheirTimesAndWells() throws IOException {
    Path video = TIERPSY.resolve("wells.hdf5");
    Opened opened = Opened.of(video);
    assertEquals(List.of(5.0, 11.0), List.of(opened.rate(), opened.timestamps().get(11)));
    Run.of("behavior", video, "--out", folder.resolve("labels")).succeeded();
    assertEquals(List.of("E7", "F7"), Rows.of(folder.resolve("labels/summary.csv")).texts("well"));
    Run.of("pose", video, "--worm", 2, "--out", folder.resolve("poses")).succeeded();
    assertEquals("F7", Rows.of(folder.resolve("poses/frames.csv")).texts("well").get(0));
  }

  @Test
  void tierpsysResultsAloneKeepTheirTimesAndTheirBooleanColumn() throws IOException {
    try (OpenInput input =
        OpenInput.open(
            Files.copy(
                TIERPSY.resolve("wells_skeletons.hdf5"), folder.resolve("a_skeletons.hdf5")))) {
      assertEquals(15, input.recording().timestamp(11).orElseThrow(), 1e-6);
      assertEquals(
          List.of(true, false),
          Stream.of(2, 3).map(frame -> input.recording().label("1", frame).isPresent()).toList());
    }
  }
}
