package org.wormbench.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.WorkbenchPage;

@Isolated
class BatchViewTest {
  @Test
  void aFoldersQueueIsShownAndItsResultsJoinTheProject(@TempDir Path folder) throws IOException {
    Files.deleteIfExists(UserFolders.config().resolve("workbench.json"));
    Path videos = Files.createDirectory(folder.resolve("videos"));
    RecordingFiles.video(Clip.crawling().keeping(frame -> frame < 20), videos.resolve("worm.mkv"));
    Files.writeString(videos.resolve("notes.txt"), "fed at noon");
    Files.writeString(videos.resolve("bad.avi"), "not a video");
    try (WorkbenchPage page = new WorkbenchPage()) {
      page.choose("Find poses in a folder…").chooseFile("every recording of a folder", videos);
      page.row("notes.txt\\|skipped\\|It is not a recording.");
      page.row("worm.mkv\\|done\\|");
      page.row("worm.mkv\\|done\\|10\\|.*");
      page.select("bad.avi\\|failed.*").says("cannot be read");
    }
    assertEquals(
        List.of("failed", "skipped", "done"),
        Rows.of(folder.resolve("videos-poses/summary.csv")).texts("status"));
  }
}
