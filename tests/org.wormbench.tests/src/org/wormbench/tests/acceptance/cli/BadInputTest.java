package org.wormbench.tests.acceptance.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;

class BadInputTest {
  @TempDir Path folder;

  private Run pose(Path input, Object... flags) {
    return Run.of(
        Stream.concat(Stream.of("pose", input, "--out", folder.resolve("out")), Stream.of(flags))
            .toArray());
  }

  private Path video() throws IOException {
    return RecordingFiles.video(Clip.crawling(), folder.resolve("worm.mp4"));
  }

  @Test
  void aFileThatCannotBeUsedGetsItsCauseAndLeavesNothing() throws IOException {
    pose(folder.resolve("no\nsuch.avi")).failed(2, "does not exist");
    pose(Files.createFile(folder.resolve("empty.avi"))).failed(2, "is empty");
    pose(Files.createDirectory(folder.resolve("bare"))).failed(2, "empty folder");
    pose(Files.writeString(folder.resolve("text.avi"), "no video"))
        .failed(2, "cannot be read as a video");
    pose(Files.writeString(folder.resolve("text.tif"), "no image"))
        .failed(2, "cannot be read as a TIFF");
    pose(Files.writeString(folder.resolve("a.xlsx"), "a table"))
        .failed(2, "not a recording", "video: ");
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void anUnknownFrameRateIsAskedFor() throws IOException {
    pose(RecordingFiles.folder(Clip.crawling(), folder.resolve("images")))
        .failed(2, "frame rate", "--fps");
  }

  @Test
  void aPlateWithoutAWormIsAFailedRun() throws IOException {
    Clip bare =
        Clip.crawling()
            .changing(i -> true, frame -> RecordingFiles.frame(64, 64, (x, y) -> 100 + x / 4));
    pose(RecordingFiles.video(bare, folder.resolve("bare.mkv")))
        .failed(1, "No worm was found", "--segmenter");
    // A cluster's gathering job must give that reason too, and not just miss the parts.
    pose(folder.resolve("bare.mkv"), "--join-only").failed(1, "No worm was found");
    assertArrayEquals(new String[] {"no-worm.png"}, folder.resolve("out").toFile().list());
  }

  @Test
  void aBadSettingIsNamedWithWhatItMayBe() throws IOException {
    Path video = video();
    pose(video, "--fps", "7,5").failed(2, "--fps", "without a comma");
    pose(video, "--fps", 0).failed(2, "from 0.0001");
    pose(video, "--um-per-px", "NaN").failed(2, "--um-per-px");
    pose(video, "--segmenter", "otsu").failed(2, "auto, detector, wormpose");
    pose(video, "--head-at", "5").failed(2, "0:120,85");
    pose(video, "--head-at", "900:1,1").failed(2, "frame 900");
    pose(video, "--frob").failed(2, "--frob", "wormbench pose --help");
    Run.of("pose", video).failed(2, "--out");
    Run.of("pose", video, "--out", video).failed(2, "cannot be written");
  }

  @Test
  void earlierResultsAreReplacedOnlyOnRequestAndOnlyByAWholeRun() throws IOException {
    Path video = video();
    pose(video, "--overlay").succeeded();
    Path notes = Files.writeString(folder.resolve("out/notes.txt"), "mine");
    String first = Files.readString(folder.resolve("out/frames.csv"));

    pose(video, "--fps", 3).failed(2, "--overwrite");
    pose(video, "--overwrite", "--head-at", "900:1,1").failed(2);
    pose(folder.resolve("out/overlay.mp4"), "--overwrite").failed(2, "replace their input");
    assertEquals(first, Files.readString(folder.resolve("out/frames.csv")));

    pose(video, "--fps", 3, "--overwrite").succeeded();
    assertNotEquals(first, Files.readString(folder.resolve("out/frames.csv")));
    assertEquals(
        Set.of("frames.csv", "notes.txt", "poses.h5", "poses.wcon", "report.html", "run.json"),
        Set.of(notes.getParent().toFile().list()));
  }
}
