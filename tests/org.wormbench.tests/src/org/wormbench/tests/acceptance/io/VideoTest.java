package org.wormbench.tests.acceptance.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.OpenInput;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class VideoTest {
  private static final Clip CLIP =
      Clip.of(SimulatedRig.BRIGHT_FIELD, 1, CrawlMove.FORWARD, CrawlMove.FORWARD);

  @TempDir Path folder;

  private static OpenInput open(Path path) {
    return OpenInput.open(path);
  }

  private static int likeliestIndex(Frame frame) {
    return IntStream.range(0, CLIP.frameCount())
        .boxed()
        .min(
            Comparator.comparingDouble(i -> RecordingFiles.difference(frame, CLIP.frames().get(i))))
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.avi", "a.mp4", "a.MOV", "a b:é.mkv"})
  void givesTheFrameAskedForInAnyOrder(String name) throws IOException {
    try (OpenInput input = open(RecordingFiles.video(CLIP, folder.resolve(name)))) {
      Recording video = input.recording();
      assertEquals(CLIP.frameCount(), video.frameCount());
      assertEquals(Clip.RATE, video.framesPerSecond().orElseThrow(), 1e-6);
      assertEquals(List.of(), video.warnings());
      for (int index : new int[] {0, 1, 45, 31, 30, 29, CLIP.frameCount() - 1, 2}) {
        assertEquals(index, likeliestIndex(video.frame(index).orElseThrow()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.avi", "a.mp4", "a.mkv"})
  void droppedFramesShowInTheTimestamps(String name) throws IOException {
    try (OpenInput input =
        open(RecordingFiles.video(CLIP.keeping(i -> i < 10 || i > 13), folder.resolve(name)))) {
      Recording video = input.recording();
      assertEquals(5, video.timestamp(10).orElseThrow() - video.timestamp(9).orElseThrow(), 0.01);
      assertEquals(List.of(), video.warnings());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.avi", "a.mkv"})
  void theReadablePartOfATruncatedVideoIsAnalysed(String name) throws IOException {
    Path video = RecordingFiles.truncate(RecordingFiles.video(CLIP, folder.resolve(name)), 0.6);
    Run.of("pose", video, "--out", folder).succeeded().said("warning: ", "cut short");
    assertEquals(0.6, Lines.in(folder).resolved().count() / (double) CLIP.frameCount(), 0.1);
  }

  @Test
  void aTruncatedMp4IsRefusedWithTheReason() throws IOException {
    Path video = RecordingFiles.truncate(RecordingFiles.video(CLIP, folder.resolve("a.mp4")), 0.6);
    Run.of("pose", video, "--out", folder).failed(2, "lost its index");
  }

  @Test
  void aPlaylistUnderAVideosNameOpensNothingElse() throws IOException {
    RecordingFiles.video(CLIP, folder.resolve("other.avi"));
    Path playlist =
        Files.writeString(folder.resolve("a.avi"), "ffconcat version 1.0\nfile other.avi\n");
    Run.of("pose", playlist, "--out", folder).failed(2, "cannot be read as a video");
  }

  @Test
  void aHeaderPastTheLimitsIsRefused() throws IOException {
    Path video = RecordingFiles.video(CLIP, folder.resolve("a.avi"));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(video)).order(ByteOrder.LITTLE_ENDIAN);
    int header = new String(bytes.array(), StandardCharsets.ISO_8859_1).indexOf("strh");
    Files.write(video, bytes.putInt(header + 40, 1_000_001).array());
    Run.of("pose", video, "--out", folder).failed(2, "limit of 1,000,000 frames");
  }
}
