package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.tests.support.Hazard;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.Run;

/** How soon a dirty dish without a worm is refused. */
class EmptyPlateBenchmark {
  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  @ParameterizedTest
  @ValueSource(ints = {816, 2048})
  void isRefusedSoon(int sidePx) throws IOException {
    RigScene scene =
        new RigScene(8, sidePx, 80, 50, Set.of(Hazard.RIM, Hazard.DIRT, Hazard.TRACKS), List.of());
    Path video = RecordingFiles.video(scene.film(), folder.resolve("empty.mkv"));
    long start = System.nanoTime();
    Run run = Product.run(Product.in(folder, "track", video, "--out", "results"));
    targets.atMost("seconds at " + sidePx + " px", (System.nanoTime() - start) / 1e9, 30);
    run.failed(1, "No worm was found", "no-worm.png");
  }
}
