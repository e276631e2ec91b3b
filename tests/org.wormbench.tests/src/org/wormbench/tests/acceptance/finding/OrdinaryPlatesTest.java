package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** Small recordings that are real, or composed from a real worm's pixels. */
class OrdinaryPlatesTest {
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"pale-worms", "shaded-half", "drifting-debris"})
  void fourWormsGetFourTracks(String name) {
    Run.of("track", RealData.get("ordinary/" + name + "/plate.mp4"), "--out", out)
        .succeeded()
        .said("Found 4 tracks", "Quality: good");
    assertEquals(
        Set.of("resolved"), Set.copyOf(Rows.of(out.resolve("frames.csv")).texts("status")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"chamber-walls/worm.mp4", "hot-pixel/worm.tif"})
  void everyFrameIsResolved(String name) {
    Run.of("pose", RealData.get("ordinary/" + name), "--out", out, "--fps", 15)
        .succeeded()
        .said("Resolved 120 of 120", "Quality: good");
    assertEquals(89, Lines.in(out).medianLength(), 5);
  }

  @Test
  void noSpeedIsMeasuredAcrossAKnock() {
    Run.of("track", RealData.get("ordinary/knocked-plate/plate.mp4"), "--out", out)
        .succeeded()
        .said("Found 2 tracks");
    Run.of("behavior", out, "--out", out.resolve("behavior")).succeeded().said("knocked");
    assertEquals(
        List.of("", "", "", ""),
        Rows.of(out.resolve("behavior/frames.csv"))
            .where("frame", "1[45]")
            .texts("speed_body_lengths_per_s"));
  }

  @Test
  void aMaleIsFollowedAlongHisMateAndThatIsNotVouchedFor() {
    Run.of("track", RealData.get("rigs/mating-on-lawn/frames"), "--out", out, "--fps", 2)
        .succeeded()
        .said("Found 6 tracks", "Quality: check", "as when they mate");
    assertEquals(
        Collections.nCopies(12, "resolved"),
        Rows.of(out.resolve("frames.csv")).where("frame", "14|21").texts("status"));
  }
}
