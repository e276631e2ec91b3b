package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.project.PickedEntries;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.text.Words;
import org.wormbench.tests.support.Opened;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.TiffFiles;

class MicroscopeFilesTest {
  @TempDir Path folder;

  private Path stack(String name, String description, int first, int pages) throws IOException {
    return TiffFiles.write(
        folder.resolve(name), description, pages, page -> Opened.marked(first + page));
  }

  private static String ome(String attributes, String content) {
    return TiffFiles.ome(TiffFiles.image("a", attributes, content));
  }

  private static String planesIn(String file, int firstTime) {
    return "<TiffData FirstT='"
        + firstTime
        + "' IFD='0' PlaneCount='2'><UUID FileName='"
        + file
        + "'>urn:uuid:"
        + file
        + "</UUID></TiffData>";
  }

  @Test
  void anOmeTiffGivesItsRateAndScaleInAnyUnit() throws IOException {
    Opened opened =
        Opened.of(
            stack(
                "a.ome.tif",
                ome(
                    "SizeT='3' PhysicalSizeX='4500' PhysicalSizeXUnit='nm' PhysicalSizeY='0.0045' PhysicalSizeYUnit='mm' TimeIncrement='40' TimeIncrementUnit='ms'",
                    ""),
                0,
                3));
    assertEquals(25, opened.rate(), 1e-9);
    assertEquals(4.5, opened.scale(), 1e-9);
  }

  @Test
  void theTimesOfPlanesOverruleTheIntervalThatWasAskedFor() throws IOException {
    String planes =
        IntStream.range(0, 5)
            .mapToObj(
                t ->
                    "<Plane TheT='"
                        + t
                        + "' DeltaT='"
                        + (t < 3 ? t : t + 2) * 125
                        + "' DeltaTUnit='ms'/>")
            .collect(Collectors.joining());
    Opened opened =
        Opened.of(stack("a.ome.tif", ome("SizeT='5' TimeIncrement='0.1'", planes), 0, 5));
    assertEquals(8, opened.rate(), 1e-9);
    assertEquals(List.of(0.0, 1.0, 2.0, 5.0, 6.0), opened.timestamps());
  }

  @Test
  void channelsAndSlicesAreChosenInEveryOrder() throws IOException {
    Path ome =
        stack(
            "a.ome.tif",
            ome(
                "DimensionOrder='XYZTC' SizeZ='2' SizeT='3' SizeC='2'",
                "<Channel Name='GFP'/><Channel Name='DIC'/>"),
            0,
            12);
    Run.of("inspect", ome).failed(2, "2 slices", "--slice");
    Run.of("inspect", ome, "--slice", 0).failed(2, "2 channels (GFP, DIC)", "--channel");
    Run.of("inspect", ome, "--slice", 0, "--channel", 2).failed(2, "none is '2'");
    assertEquals(List.of(7, 9, 11), Opened.of(ome, "--slice", "1", "--channel", "dic").levels());
    Path fiji = stack("b.tif", "ImageJ=1.54\nimages=12\nchannels=2\nslices=2\nframes=3\n", 0, 12);
    assertEquals(List.of(2, 6, 10), Opened.of(fiji, "--slice", "1", "--channel", "0").levels());
    assertEquals(
        List.of(3, 4, 5),
        Opened.of(stack("c.tif", "{\"shape\": [2, 3, 8, 12]}", 0, 6), "--channel", "1").levels());
  }

  @Test
  void channelsThatShowTheSamePictureNeedNoChoice() throws IOException {
    Path file =
        TiffFiles.write(
            folder.resolve("a.tif"),
            ome("SizeT='3' SizeC='2'", ""),
            6,
            page -> Opened.marked(page / 2));
    assertEquals(List.of(0, 1, 2), Opened.of(file).warns("--channel").levels());
  }

  @Test
  void aStackOverSeveralFilesIsOneRecordingFromAnyOfThem() throws IOException {
    String xml = ome("SizeT='4'", planesIn("a.ome.tif", 0) + planesIn("a_1.ome.tif", 2));
    Path first = stack("split/a.ome.tif", xml, 0, 2);
    Path second =
        stack("split/a_1.ome.tif", TiffFiles.ome("<BinaryOnly MetadataFile='a.ome.tif'/>"), 2, 2);
    for (Path path : List.of(first, second, first.getParent())) {
      assertEquals(List.of(0, 1, 2, 3), Opened.of(path).levels());
    }
    Files.delete(second);
    assertEquals(List.of(0, 1), Opened.of(first).warns("lacks a file").levels());
    stack("b@0001.tif", "", 3, 3);
    assertEquals(List.of(0, 1, 2, 3, 4, 5), Opened.of(stack("b.tif", "", 0, 3)).levels());
  }

  @Test
  void eachPositionsFileOpensItsOwnPosition() throws IOException {
    String xml =
        TiffFiles.ome(
            TiffFiles.image("Pos0", "SizeT='2'", planesIn("p0.ome.tif", 0)),
            TiffFiles.image("Pos1", "SizeT='2'", planesIn("p1.ome.tif", 0)));
    Path first = stack("p0.ome.tif", xml, 0, 2);
    assertEquals(List.of(10, 11), Opened.of(stack("p1.ome.tif", xml, 10, 2)).levels());
    assertEquals(List.of(10, 11), Opened.of(first, "--position", "Pos1").levels());
    Run.of("inspect", folder).failed(2, "2 positions (Pos0, Pos1)", "--position");
  }

  @Test
  void metadataLoadsNoEntityAndNoFileFromElsewhere() throws IOException {
    Path secret =
        Files.writeString(folder.resolve("secret.txt"), "<Image><Pixels SizeT='1'/></Image>");
    Run.of(
            "inspect",
            stack(
                "a.tif",
                "<?xml version='1.0'?><!DOCTYPE OME [<!ENTITY x SYSTEM '"
                    + secret.toUri()
                    + "'>]><OME>&x;</OME>",
                0,
                3))
        .failed(2, "uses entities");
    Run.of(
            "inspect",
            stack("in/b.tif", TiffFiles.ome("<BinaryOnly MetadataFile='../secret.txt'/>"), 0, 3))
        .failed(2, "secret.txt, which is missing");
  }

  private Path sequence(String name, String pattern) throws IOException {
    for (int series = 1; series <= 2; series++) {
      for (int time = 0; time < 4; time++) {
        stack(
            name
                + "/"
                + Words.format(
                    pattern, series, time, series == 1 ? "BF" : "GFP", (char) ('A' + series)),
            "",
            10 * series + time,
            1);
      }
    }
    return folder.resolve(name);
  }

  @Test
  void onlyTimeIsTimeInTheNamesOfASequence() throws IOException {
    List<List<String>> cases =
        List.of(
            List.of("a_t%2$03d_c%1$02d.tif", "--channel", "2"),
            List.of("a_w%d_s1_t%d.tif", "--channel", "2"),
            List.of("img_%2$09d_%3$s_000.tif", "--channel", "GFP"),
            List.of("t%2$02dxy%1$d.tif", "--position", "2"),
            List.of("worm%d_%04d.tif", "--position", "2"),
            List.of("%4$s07_%2$03d.tif", "--position", "C"),
            List.of("a_z%d_%d.tif", "--slice", "2"));
    for (List<String> each : cases) {
      Path images = sequence("case" + cases.indexOf(each), each.get(0));
      Run.of("inspect", images).failed(2, each.get(1));
      assertEquals(
          List.of(20, 21, 22, 23),
          Opened.of(images, each.get(1), each.get(2)).levels(),
          each.get(0));
    }
    assertEquals(8, Opened.of(folder.resolve("case4"), "--join", "true").levels().size());
    assertEquals(8, Opened.of(sequence("clock", "cam_12-%02d-%02d.tif")).levels().size());
  }

  @Test
  void microManagersMetadataTimesASequence() throws IOException {
    Path images = sequence("Pos0", "img_%2$09d_%3$s_000.tif");
    String frames =
        IntStream.range(0, 4)
            .mapToObj(
                t ->
                    Words.format(
                        "\"FrameKey-%d-0-0\": {\"FileName\": \"img_%<09d_BF_000.tif\", \"ElapsedTime-ms\": %d},",
                        t, 30 + 200 * t))
            .collect(Collectors.joining());
    // An aborted acquisition leaves it unfinished.
    Files.writeString(
        images.resolve("metadata.txt"), "{\"Summary\": {\"PixelSize_um\": 6.5}," + frames);
    Opened opened = Opened.of(images, "--channel", "BF");
    assertEquals(List.of(5.0, 6.5), List.of(opened.rate(), opened.scale()));
  }

  @Test
  void aStackWithOneTimeIsWarnedOf() throws IOException {
    assertEquals(
        3, Opened.of(stack("a.tif", ome("SizeZ='3'", ""), 0, 3)).warns("z-stack").levels().size());
  }

  @Test
  void aProjectGetsEachPositionAndAFileThatAwaitsItsChannel() throws IOException {
    assertEquals(
        List.of("xy, position 1", "xy, position 2"),
        PickedEntries.at(sequence("xy", "p%d_t%d.tif")).entries().stream()
            .map(ProjectEntry::name)
            .toList());
    assertEquals(
        List.of("two"),
        PickedEntries.at(sequence("two", "c%d_t%d.tif")).entries().stream()
            .map(ProjectEntry::name)
            .toList());
  }
}
