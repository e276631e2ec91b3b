package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.recording.Calibration;
import org.wormbench.io.OpenInput;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class TiffTest {
  private static final int SIDE = 20;
  private static final int PAGES = 5;

  @TempDir Path folder;

  private static OpenInput open(Path path) {
    return OpenInput.open(path);
  }

  @Test
  void readsEveryPageOfACompressedStack() throws IOException {
    Path file = folder.resolve("stack.TIFF");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam compressed = writer.getDefaultWriteParam();
    compressed.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    compressed.setCompressionType("LZW");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int page = 0; page < PAGES; page++) {
        int level = page;
        BufferedImage image =
            RecordingFiles.image(
                RecordingFiles.frame(SIDE, SIDE, (x, y) -> level + x),
                BufferedImage.TYPE_USHORT_GRAY);
        writer.writeToSequence(new IIOImage(image, null, null), compressed);
      }
      writer.endWriteSequence();
    }
    try (OpenInput input = open(file)) {
      assertEquals(PAGES, input.recording().frameCount());
      assertEquals(16 * (3 + 7), input.recording().frame(3).orElseThrow().level(7, 0));
      assertTrue(input.recording().framesPerSecond().isEmpty());
    }
  }

  /** A stack as ImageJ writes a large one: one header, then every page. It has 4 pixels a unit. */
  private Path imageJ(String lines) throws IOException {
    byte[] description =
        ("ImageJ=1.54\nimages=" + PAGES + "\n" + lines + "\0").getBytes(StandardCharsets.US_ASCII);
    int start = 512;
    int[][] tags = {
      {256, 4, 1, SIDE},
      {257, 4, 1, SIDE},
      {258, 3, 1, 8},
      {262, 3, 1, 1},
      {270, 2, description.length, 208},
      {273, 4, 1, start},
      {278, 4, 1, SIDE},
      {279, 4, 1, SIDE * SIDE},
      {282, 5, 1, 200}
    };
    ByteBuffer bytes =
        ByteBuffer.allocate(start + PAGES * SIDE * SIDE).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(0x002a4949).putInt(8).putShort((short) tags.length);
    for (int[] tag : tags) {
      bytes.putShort((short) tag[0]).putShort((short) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    bytes.position(200).putInt(4).putInt(1).put(description);
    for (int i = 0; i < PAGES * SIDE * SIDE; i++) {
      bytes.put(start + i, (byte) (i / SIDE / SIDE));
    }
    return Files.write(folder.resolve("fiji.tif"), bytes.array());
  }

  @Test
  void anImageJStackGivesItsIntervalAndScale() throws IOException {
    try (OpenInput input = open(imageJ("finterval=50\ntunit=ms\nunit=micron\n"))) {
      assertEquals(20, input.recording().framesPerSecond().orElseThrow(), 1e-9);
      assertEquals(Calibration.of(0.25), input.recording().calibration());
      assertEquals(4, input.recording().frame(4).orElseThrow().level(0, 0));
    }
  }

  @Test
  void aTruncatedStackGivesItsWholePagesAndAWarning() throws IOException {
    try (OpenInput input = open(RecordingFiles.truncate(imageJ("unit=inch\n"), 0.8))) {
      assertEquals(3, input.recording().frameCount());
      assertTrue(input.recording().warnings().get(0).contains("cut short"));
      assertEquals(Calibration.UNCALIBRATED, input.recording().calibration());
    }
  }

  @Test
  void channelsAreNotTakenForFrames() throws IOException {
    Run.of("pose", imageJ("channels=5\n"), "--out", folder).failed(2, "5 channels", "--channel");
  }
}
