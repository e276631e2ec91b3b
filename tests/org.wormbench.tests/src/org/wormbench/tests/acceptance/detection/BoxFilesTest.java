package org.wormbench.tests.acceptance.detection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxFormat;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.synthesis.PlateStill;
import org.wormbench.tests.support.Plates;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class BoxFilesTest {
  private static final Frame BLANK = RecordingFiles.frame(100, 80, (x, y) -> 128);
  private static final List<ObjectBox> MARKS =
      List.of(
          new ObjectBox("worm <&> \"β\"", new Bounds(10, 20, 40, 60)),
          new ObjectBox("egg", new Bounds(0, 70, 8, 80)));

  @TempDir Path folder;

  private void image(String name) throws IOException {
    RecordingFiles.write(BLANK, BufferedImage.TYPE_BYTE_GRAY, folder.resolve(name));
  }

  private void text(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private static String object(String name, int... edges) {
    return Words.format(
        "<object><name>%s</name><bndbox><xmin>%d</xmin><ymin>%d</ymin><xmax>%d</xmax><ymax>%d</ymax></bndbox></object>",
        name, edges[0], edges[1], edges[2], edges[3]);
  }

  private void voc(String stem, String... objects) throws IOException {
    text(stem + ".xml", "<annotation>" + String.join("", objects) + "</annotation>");
  }

  private static List<String> rounded(List<ObjectBox> marks) {
    return marks.stream()
        .map(
            mark ->
                Words.format(
                    "%s %.1f %.1f %.1f %.1f",
                    mark.label(),
                    mark.bounds().left(),
                    mark.bounds().top(),
                    mark.bounds().right(),
                    mark.bounds().bottom()))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(BoxFormat.class)
  void everyFormatConvertsToEveryOtherAndKeepsAnImageWithNoObject(BoxFormat from)
      throws IOException {
    Path data =
        Plates.write(
            List.of(
                new PlateStill(BLANK, MARKS, List.of()),
                new PlateStill(BLANK, List.of(), List.of())),
            from,
            folder.resolve("data"));
    for (BoxFormat to : BoxFormat.values()) {
      Path out = folder.resolve(to.name());
      Run.of(
              "detect",
              "convert",
              data,
              "--format",
              to.name().toLowerCase(Locale.ROOT),
              "--out",
              out)
          .succeeded();
      image(to + "/plate1.png");
      image(to + "/plate2.png");

      BoxSet set = BoxSet.read(out);
      assertEquals(
          List.of(rounded(MARKS), List.of()),
          set.marked().stream().map(image -> rounded(image.marks())).toList());
      assertEquals(List.of(), set.warnings());
    }
  }

  @Test
  void theLayoutOfUltralyticsIsReadWithoutItsTestFolder() throws IOException {
    text("data.yaml", "train: images/train\nnames:\n  0: worm\n  1: 'egg'\nnc: 2\n");
    for (String part : List.of("train", "val", "test")) {
      image("images/" + part + "/a.png");
    }
    text("labels/train/a.txt", "\ufeff1 0,25 0,5 0,3 0,5\r\n");
    text("labels/val/a.txt", "0 0.1 0.25 0.4 0.25 0.2 0.75\n");
    text("labels/test/a.txt", "0 0.5 0.5 0.1 0.1\n");
    text("README.txt", "Plates of 3 March");

    BoxSet set = BoxSet.read(folder);
    assertEquals(
        List.of("egg 10.0 20.0 40.0 60.0", "worm 10.0 20.0 40.0 60.0"), rounded(set.marks()));
    assertEquals(1, set.warnings().size(), set.warnings().toString());
    assertTrue(set.warnings().get(0).contains("images/test/"));
  }

  @Test
  void cocoAsOthersWriteItFindsItsImagesInAnotherFolder() throws IOException {
    image("images/a.png");
    text(
        "boxes.json",
        """
        {"images": [{"id": 7, "file_name": "C:\\\\lab\\\\a.png"}, {"id": 8, "file_name": "gone.png"}],
         "categories": [{"id": 0, "name": "worm"}],
         "annotations": [{"image_id": 7, "category_id": 0, "bbox": [10, 20, 30.0, 40]}]}""");

    BoxSet set = BoxSet.read(folder.resolve("boxes.json"));
    assertEquals(List.of("worm 10.0 20.0 40.0 60.0"), rounded(set.marks()));
    assertEquals(List.of("The image is missing for: gone.png of boxes.json."), set.warnings());
  }

  @Test
  void faultyBoxesAreMendedOrLeftOutAndEachFileIsNamed() throws IOException {
    for (String stem :
        List.of(
            "inverted",
            "outside",
            "empty",
            "case",
            "torn",
            "entity",
            "resized",
            "unmarked",
            "pixels")) {
      image(stem + ".png");
    }
    voc("inverted", object("worm", 40, 60, 10, 20));
    voc("outside", object("worm", 90, -9, 120, 30), object("worm", 200, 0, 220, 9));
    voc("empty", object("worm", 5, 5, 5, 30));
    voc("case", object("Worms", 1, 2, 3, 4));
    voc("lost", object("worm", 1, 2, 3, 4));
    voc(
        "resized",
        "<size><width>80</width><height>100</height></size>",
        object("worm", 1, 2, 3, 4));
    text("torn.xml", "<annotation><object>");
    text("entity.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM 'torn.xml'>]><annotation>&e;</annotation>");
    text("pixels.txt", "0 25 40 30 40");

    BoxSet set = BoxSet.read(folder);
    assertEquals(
        List.of("worm 1.0 2.0 3.0 4.0", "worm 10.0 20.0 40.0 60.0", "worm 90.0 0.0 100.0 30.0"),
        rounded(set.marks()));
    Run.of("detect", "convert", folder, "--format", "coco", "--out", folder.resolve("out"))
        .succeeded()
        .said(
            "put right in: inverted.xml",
            "cut to it in: outside.xml",
            "dropped from: empty.xml, outside.xml",
            "'Worms' is read as 'worm' in: case.png",
            "missing for: lost.xml",
            "another way, and are left out with it, for: resized.xml",
            "torn.xml (it is not well-formed",
            "entity.xml (",
            "pixels.txt (its numbers are not shares",
            "unmarked.png");
  }

  @Test
  void aSetWithoutBoxesIsRefused() throws IOException {
    image("a.png");
    voc("b", object("worm", 1, 2, 3, 4));
    Run.of("detect", "train", folder, "--out", folder.resolve("model"))
        .failed(2, "no boxes", "missing for: b.xml");
  }
}
