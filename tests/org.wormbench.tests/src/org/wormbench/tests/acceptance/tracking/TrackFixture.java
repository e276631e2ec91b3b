package org.wormbench.tests.acceptance.tracking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** Runs 'track' on a clip in a temporary folder, and reads its tables. */
abstract class TrackFixture {
  @TempDir Path folder;

  Run track(Clip clip, Object... flags) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "track",
                    RecordingFiles.video(clip, folder.resolve("plate.mkv")),
                    "--out",
                    results()),
                Stream.of(flags))
            .toArray());
  }

  Path results() {
    return folder.resolve("results");
  }

  Rows table(String name) {
    return Rows.of(results().resolve(name + ".csv"));
  }
}
