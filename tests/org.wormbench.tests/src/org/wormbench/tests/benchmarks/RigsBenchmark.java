package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.result.Track;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.ResultDamage;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.RigScore;

/** Default settings on a wide set of simulated rigs, and the audit of right and spoilt results. */
class RigsBenchmark {
  private static final int SCENES = 40;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  /** The scenes with which the segmenter and the audit were developed. */
  @Test
  void seen() throws IOException {
    measure("seen", 1);
  }

  /** Scenes that are only ever measured. No fault may be looked into with them. */
  @Test
  void unseen() throws IOException {
    measure("unseen", 1001);
  }

  private void measure(String name, int firstSeed) throws IOException {
    List<RigScore> scores = new ArrayList<>();
    List<Boolean> noticed = new ArrayList<>();
    for (int seed = firstSeed; seed < firstSeed + SCENES; seed++) {
      RigScene scene = RigScene.any(seed);
      Path own = folder.resolve("scene" + seed);
      scene.analyse(own);
      RigScore score = RigScore.of(scene, own.resolve("results"));
      scores.add(score);
      if (score.isRight()
          && score.isCalledGood()
          && scene.worms().size() > 1
          && Files.notExists(own.resolve("results/centroids.csv"))) {
        Clip clip = Clip.of(RealData.frames(own.resolve("rig.mkv")), RigScene.RATE);
        List<Track> tracks = RigScore.tracks(own.resolve("results"));
        for (ResultDamage spoiling : ResultDamage.values()) {
          noticed.add(!ResultDamage.faults(clip, spoiling.of(tracks, scene, clip)).isEmpty());
        }
      }
    }
    List<RigScore> rightWithWorms =
        scores.stream().filter(score -> score.isRight() && score.worms() > 0).toList();
    targets.atLeast(
        name + ", share right",
        scores.stream().filter(RigScore::isRight).count() / (double) SCENES,
        0.85);
    targets.atMost(
        name + ", not right and called good",
        scores.stream().filter(score -> !score.isRight() && score.isCalledGood()).count(),
        0);
    Figures.show(name + ", right with worms", rightWithWorms.size());
    targets.atMost(
        name + ", share of those not called good",
        rightWithWorms.stream().filter(score -> !score.isCalledGood()).count()
            / (double) rightWithWorms.size(),
        0.25);
    Figures.show(name + ", spoilt results", noticed.size());
    targets.atLeast(
        name + ", share that the audit objects to",
        Collections.frequency(noticed, true) / (double) noticed.size(),
        0.95);
  }
}
