package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.boxes.BoxSet;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Opened;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.TiffFiles;

class GeometryAndTimeTest {
  /** Bright in the top left quarter. */
  private static final Frame CORNER =
      RecordingFiles.frame(64, 32, (x, y) -> x < 32 && y < 16 ? 220 : 30);

  @TempDir Path folder;

  /** The size of a frame, and the corner that is bright. */
  private static String layout(Frame frame) {
    int corner =
        IntStream.range(0, 4)
            .filter(
                i -> frame.level(i % 2 * (frame.width() - 1), i / 2 * (frame.height() - 1)) > 128)
            .sum();
    return frame.width()
        + "x"
        + frame.height()
        + " "
        + List.of("top left", "top right", "bottom left", "bottom right").get(corner);
  }

  private Path photo(String name, int orientation) throws IOException {
    Path file = folder.resolve(name);
    RecordingFiles.write(CORNER, BufferedImage.TYPE_BYTE_GRAY, file);
    byte[] plain = Files.readAllBytes(file);
    String exif =
        "ffd8ffe10022457869660000"
            + "4d4d002a00000008"
            + "0001"
            + "0112000300000001000"
            + orientation
            + "0000"
            + "00000000";
    Files.write(file, HexFormat.of().parseHex(exif));
    return Files.write(file, Arrays.copyOfRange(plain, 2, plain.length), StandardOpenOption.APPEND);
  }

  private Path video(String name, int frames, double rate) throws IOException {
    return RecordingFiles.video(
        Clip.of(Collections.nCopies(frames, CORNER), rate), folder.resolve(name));
  }

  /** Writes 32-bit numbers at a distance from a tag. */
  private static Path patch(Path file, String tag, int offset, ByteOrder order, int... values)
      throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes)
        .position(new String(bytes, StandardCharsets.ISO_8859_1).indexOf(tag) + offset)
        .order(order)
        .asIntBuffer()
        .put(values);
    return Files.write(file, bytes);
  }

  @Test
  void aPhotoIsReadAsAViewerShowsIt() throws IOException {
    List<String> wanted =
        List.of(
            "64x32 top left",
            "64x32 top right",
            "64x32 bottom right",
            "64x32 bottom left",
            "32x64 top left",
            "32x64 top right",
            "32x64 bottom right",
            "32x64 bottom left");
    for (int orientation = 1; orientation <= 8; orientation++) {
      photo(orientation + ".jpg", orientation);
    }
    assertEquals(
        wanted, RealData.frames(folder).stream().map(GeometryAndTimeTest::layout).toList());
  }

  @Test
  void boxesOnATurnedPhotoAreTheSameWhicheverWayTheyWereDrawn() throws IOException {
    String voc =
        "<annotation><size><width>%d</width><height>%d</height></size><object><name>worm</name><bndbox><xmin>%d</xmin><ymin>0</ymin><xmax>32</xmax><ymax>%d</ymax></bndbox></object></annotation>";
    Files.writeString(
        photo("stored.jpg", 6).resolveSibling("stored.xml"), voc.formatted(64, 32, 0, 16));
    Files.writeString(
        photo("shown.jpg", 6).resolveSibling("shown.xml"), voc.formatted(32, 64, 16, 32));
    Files.writeString(photo("yolo.jpg", 6).resolveSibling("yolo.txt"), "0 0.75 0.25 0.5 0.5");
    assertEquals(
        Collections.nCopies(3, new Bounds(16, 0, 32, 32)),
        BoxSet.read(folder).marks().stream().map(ObjectBox::bounds).toList());
  }

  @Test
  void aMirroredVideoAndPixelsThatAreNotSquareAreHonoured() throws IOException {
    Path mirrored = patch(video("mirrored.mp4", 3, 10), "tkhd", 44, ByteOrder.BIG_ENDIAN, -1 << 16);
    assertEquals("64x32 top right", layout(RealData.frames(mirrored).get(0)));
    Path wide = patch(video("wide.mp4", 3, 10), "tkhd", 80, ByteOrder.BIG_ENDIAN, 96 << 16);
    assertEquals("96x32 top left", layout(RealData.frames(wide).get(0)));
    Path stack =
        TiffFiles.write(folder.resolve("a.tif"), "ImageJ=1.54\nunit=mm\n", 3, page -> CORNER, 2);
    assertEquals("128x32 top left", layout(RealData.frames(stack).get(0)));
    assertEquals(500, Opened.of(stack).scale());
  }

  @Test
  void aVideoWithoutARateIsReadAndAsksForOne() throws IOException {
    Path zero =
        patch(
            patch(video("zero.avi", 5, 10), "avih", 8, ByteOrder.LITTLE_ENDIAN, 0),
            "vids",
            24,
            ByteOrder.LITTLE_ENDIAN,
            0);
    for (Path file : List.of(zero, video("bare.h264", 5, 10))) {
      assertEquals(List.of(0.0, 1.0, 2.0, 3.0, 4.0), Opened.of(file).timestamps());
      Run.of("pose", file, "--out", folder.resolve("out")).failed(2, "--fps");
    }
  }

  @Test
  void anAviThatWasWrittenToAPipeIsWhole() throws IOException {
    Opened piped =
        Opened.of(patch(video("piped.avi", 5, 10), "vids", 32, ByteOrder.LITTLE_ENDIAN, 1 << 30));
    assertEquals(5, piped.levels().size());
    assertEquals("", piped.warnings());
  }

  @Test
  void aRateAtWhichNoWormCouldMoveSoIsObjectedTo() throws IOException {
    Path file = RecordingFiles.video(Clip.crawling(), folder.resolve("crawl.mp4"));
    Run.of("pose", file, "--fps", 600, "--out", folder.resolve("out"))
        .succeeded()
        .said("No worm moves so fast");
    assertFalse(
        Run.of("pose", file, "--fps", 60, "--out", folder.resolve("brisk"))
            .succeeded()
            .err()
            .contains("so fast"));
  }

  private Path numbered(String name, int... numbers) throws IOException {
    for (int i = 0; i < numbers.length; i++) {
      RecordingFiles.write(
          Opened.marked(i),
          BufferedImage.TYPE_BYTE_GRAY,
          folder.resolve(Words.format("%s/IMG_%04d.png", name, numbers[i])));
    }
    return folder.resolve(name);
  }

  @Test
  void aCounterThatWrapsKeepsItsOrderAndGapsAreReported() throws IOException {
    Opened wrapped = Opened.of(numbered("wrapped", 9997, 9998, 9999, 1, 2)).warns("wraps");
    assertEquals(List.of(0, 1, 2, 3, 4), wrapped.levels());
    assertEquals(List.of(0.0, 1.0, 2.0, 3.0, 4.0), wrapped.timestamps());
    assertEquals(
        205.0,
        Opened.of(numbered("gap", 1, 2, 3, 204, 205, 206))
            .warns("skips 200 images")
            .timestamps()
            .get(5));
    assertEquals("", Opened.of(numbered("clock", 1257, 1258, 1259, 1300, 1301, 1302)).warnings());
  }

  @Test
  void consecutiveFilesAreJoinedOnOneClock() throws IOException {
    Path first = video("cam-9.avi", 3, 10);
    Path second = video("cam-10.avi", 2, 10);
    for (Path path : List.of(first, second, folder)) {
      assertEquals(
          List.of(0.0, 1.0, 2.0, 3.0, 4.0), Opened.of(path, "--join", "true").timestamps());
    }
    video("cam-12.avi", 2, 20);
    Run.of("inspect", first, "--join").failed(2, "A file is missing");
    video("cam-11.avi", 2, 10);
    Run.of("inspect", first, "--join").failed(2, "cam-12.avi", "another size, rate or scale");
  }

  private void index(String name, double... seconds) throws IOException {
    byte[] header =
        ("{'descr': '<f8', 'fortran_order': False, 'shape': (" + seconds.length + ",), }\n")
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer npy =
        ByteBuffer.allocate(10 + header.length + 8 * seconds.length).order(ByteOrder.LITTLE_ENDIAN);
    npy.put(HexFormat.of().parseHex("934e554d50590100"))
        .putShort((short) header.length)
        .put(header)
        .asDoubleBuffer()
        .put(seconds);
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve(name), Map.of("create", "true"))) {
      Files.write(zip.getPath("frame_time.npy"), npy.array());
    }
  }

  @Test
  void anImgstoreIsTimedByItsIndex() throws IOException {
    Files.writeString(
        folder.resolve("metadata.yaml"), "__store:\n  class: VideoImgStore\n  chunksize: 3\n");
    video("000000.mp4", 3, 25);
    video("000001.mp4", 2, 25);
    Files.writeString(folder.resolve("000002.mp4"), "cut off");
    index("000000.npz", 1.6e9, 1.6e9 + 0.25, 1.6e9 + 0.5);
    index("000001.npz", 1.6e9 + 1, 1.6e9 + 1.25);
    Opened store = Opened.of(folder.resolve("metadata.yaml")).warns("000002.mp4");
    assertEquals(4, store.rate());
    assertEquals(List.of(0.0, 1.0, 2.0, 4.0, 5.0), store.timestamps());
  }
}
