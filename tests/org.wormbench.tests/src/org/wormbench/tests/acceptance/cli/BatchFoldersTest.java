package org.wormbench.tests.acceptance.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.io.Hdf5;
import org.wormbench.runtime.Lists;
import org.wormbench.tests.support.Opened;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tests.support.TiffFiles;

class BatchFoldersTest {
  @TempDir Path folder;

  /** The recordings that a batch takes. */
  private List<String> taken(Object... flags) throws IOException {
    Path out = folder.resolve("out");
    Run run =
        Run.of(
            Lists.concat(
                    List.of("batch", folder.resolve("in"), "--out", out, "--summary-only"),
                    List.of(flags))
                .toArray());
    assertEquals(1, run.status(), run.err());
    return Rows.of(out.resolve("summary.csv")).where("status", "unfinished").texts("file");
  }

  private Path file(String name) throws IOException {
    Path file = folder.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "__store:");
  }

  @Test
  void stacksAreRecordingsAndFramesAreNot() throws IOException {
    for (String name :
        List.of("N2/w1.tif", "N2/w2.tif", "one/w.tif", "split/s.tif", "split/s_X2.tif")) {
      TiffFiles.write(file(name), "", 3, Opened::marked);
    }
    for (String name :
        List.of(
            "N2/overview.tif",
            "day/snapshot.tif",
            "day/frames/1.tif",
            "day/frames/2.tif",
            "xy/p1_t1.tif",
            "xy/p1_t2.tif",
            "xy/p2_t1.tif",
            "xy/p2_t2.tif")) {
      TiffFiles.write(file(name), "", 1, Opened::marked);
    }
    assertEquals(
        List.of(
            "N2/w1.tif",
            "N2/w2.tif",
            "day/frames",
            "one/w.tif",
            "split/s.tif",
            "xy, position 1",
            "xy, position 2"),
        taken());
  }

  @Test
  void aTierpsyProjectsRawVideoMaskAndResultsAreOneRecording() throws IOException {
    for (String name :
        List.of(
            "RawVideos/a.avi",
            "MaskedVideos/a.hdf5",
            "Results/a_skeletons.hdf5",
            "Results/a_featuresN.hdf5",
            "RawVideos/b.avi",
            "Results/b_skeletons.hdf5",
            "RawVideos/c.avi",
            "RawVideos/rig/metadata.yaml",
            "RawVideos/rig/000000.mp4",
            "MaskedVideos/rig/metadata.hdf5",
            "Results/rig/metadata_featuresN.hdf5")) {
      file(name);
    }
    assertEquals(
        List.of("MaskedVideos/a.hdf5", "MaskedVideos/rig", "RawVideos/b.avi", "RawVideos/c.avi"),
        taken());
  }

  @Test
  void consecutiveFilesAreOneRecordingWhenAsked() throws IOException {
    for (String name : List.of("a-0000.avi", "a-0001.avi", "b-0000.avi")) {
      file(name);
    }
    assertEquals(3, taken().size());
    assertEquals(List.of("a-0000.avi", "b-0000.avi"), taken("--join"));
  }

  @Test
  void anotherProgramsFileDoesNotHideItsVideo() throws IOException {
    Hdf5.write(
        file("a.avi").resolveSibling("a.hdf5"), file -> file.putDataset("tracks", new int[] {1}));
    assertTrue(taken().contains("a.avi"));
  }
}
