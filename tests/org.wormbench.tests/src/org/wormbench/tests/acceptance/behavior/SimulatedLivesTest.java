package org.wormbench.tests.acceptance.behavior;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.tests.support.BehaviorScore;
import org.wormbench.tests.support.Run;

class SimulatedLivesTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 8})
  void findsStatesReversalsAndTurnsThroughATrackersNoise(int rate, @TempDir Path folder)
      throws IOException {
    BehaviorScore.of(4, 1800, rate, 100L * rate, folder, Run::of).require(rate + " frames/s");
  }
}
