package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.OpenInput;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class ImageFolderTest {
  @TempDir Path folder;

  private static Frame marked(int level) {
    return RecordingFiles.frame(8 + level % 5, 6, (x, y) -> level);
  }

  private void write(String name, int level) throws IOException {
    RecordingFiles.write(marked(level), BufferedImage.TYPE_BYTE_GRAY, folder.resolve(name));
  }

  private OpenInput open() {
    return OpenInput.open(folder);
  }

  private List<Integer> levels() {
    return RealData.frames(folder).stream()
        .map(frame -> frame == null ? -1 : frame.level(0, 0))
        .toList();
  }

  @Test
  void ordersNamesNaturallyWhateverTheirCaseAndSize() throws IOException {
    write("worm10.png", 10);
    write("Worm2.PNG", 2);
    write("worm1.Tif", 1);
    write("worm9.bmp", 9);
    Files.writeString(folder.resolve("._worm3.png"), "a resource fork");
    Files.writeString(folder.resolve("notes.txt"), "plate 3");
    assertEquals(List.of(1, 2, 9, 10), levels());
  }

  @Test
  void readsColourAndSixteenBitsAsStored() throws IOException {
    RecordingFiles.write(marked(77), BufferedImage.TYPE_INT_RGB, folder.resolve("1.png"));
    RecordingFiles.write(marked(77), BufferedImage.TYPE_INT_ARGB, folder.resolve("2.png"));
    RecordingFiles.write(marked(77), BufferedImage.TYPE_USHORT_GRAY, folder.resolve("3.png"));
    RecordingFiles.write(marked(77), BufferedImage.TYPE_USHORT_GRAY, folder.resolve("4.tiff"));
    RecordingFiles.write(marked(77), BufferedImage.TYPE_BYTE_GRAY, folder.resolve("5.jpg"));
    assertEquals(List.of(77, 77, 77 * 16, 77 * 16, 77), levels());
  }

  @Test
  void aDamagedImageCostsOnlyItsOwnFrame() throws IOException {
    write("1.png", 1);
    write("2.png", 2);
    write("3.png", 3);
    RecordingFiles.truncate(folder.resolve("2.png"), 0.5);
    assertEquals(List.of(1, -1, 3), levels());
  }

  @Test
  void aMissingNumberIsADroppedFrameAndAStrayImageIsLeftOut() throws IOException {
    for (int number : new int[] {1, 2, 3, 4, 7, 8}) {
      write("f" + number + ".png", number);
    }
    write("background.png", 99);
    try (OpenInput input = open()) {
      assertEquals(6, input.recording().frameCount());
      assertEquals(6, input.recording().timestamp(4).orElseThrow());
      assertTrue(input.recording().warnings().get(0).contains("background.png"));
    }
  }

  @Test
  void twoSeriesAreNotMixed() throws IOException {
    for (int number = 0; number < 4; number++) {
      write("raw" + number + ".png", number);
      write("mask" + number + ".png", number);
    }
    assertTrue(
        assertThrows(InputException.class, this::open)
            .getMessage()
            .contains("more than one series"));
  }

  @Test
  void aFramePastTheLimitIsRefused() throws IOException {
    RecordingFiles.write(
        RecordingFiles.frame(8193, 2, (x, y) -> 0),
        BufferedImage.TYPE_BYTE_GRAY,
        folder.resolve("1.png"));
    Run.of("pose", folder, "--fps", 1, "--out", folder.resolve("out"))
        .failed(2, "8193 x 2", "limit of 8,192");
  }

  @Test
  void wormPosesFolderGivesItsRateAndLabels() throws IOException {
    Clip clip = Clip.crawling().keeping(i -> i < 4).labelling(i -> i != 2, line -> line);
    RecordingFiles.labelledFolder(clip, folder);
    try (OpenInput input = open()) {
      assertEquals(Clip.RATE, input.recording().framesPerSecond().orElseThrow());
      assertEquals(Optional.of(clip.truth(3)), input.recording().label(3));
      assertEquals(Optional.empty(), input.recording().label(2));
    }
    Files.delete(folder.resolve("0001.png"));
    assertTrue(
        assertThrows(InputException.class, this::open).getMessage().contains("its 3 images"));
  }
}
