package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.runtime.services.Services;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RecordingFiles;

class SegmentationTest {
  private static WormFinder finder(String id, List<Frame> samples) {
    return Services.named(Segmenter.class, id).prepare(samples, Progress.NONE);
  }

  private static void assertCoversTheWormAlone(String segmenter, SimulatedRig rig) {
    Clip clip = Clip.of(rig, 2, CrawlMove.FORWARD, CrawlMove.FORWARD).keeping(i -> i % 6 == 0);
    WormFinder finder = finder(segmenter, clip.frames());
    for (int i = 0; i < clip.frameCount(); i++) {
      WormMask mask = finder.find(clip.frames().get(i)).get(0);
      Centerline truth = clip.truth(i);
      for (int point = 5; point < 43; point++) {
        assertEquals(
            WormMask.Kind.WORM,
            mask.at((int) Math.round(truth.x(point)), (int) Math.round(truth.y(point))),
            "frame " + i + ", point " + point);
      }
      assertEquals(0.85, mask.areaPx() * rig.slenderness() / Math.pow(rig.wormLengthPx(), 2), 0.25);
    }
  }

  @ParameterizedTest
  @EnumSource(Nuisance.class)
  void theDefaultCopesWithEachDifficulty(Nuisance nuisance) {
    assertCoversTheWormAlone("auto", SimulatedRig.BRIGHT_FIELD.with(nuisance));
  }

  @Test
  void theDefaultFindsPolarityAndScale() {
    assertCoversTheWormAlone("auto", SimulatedRig.DARK_FIELD);
    assertCoversTheWormAlone("auto", new SimulatedRig(700, 420, 12, 40, 200, 1.6, 3, Set.of()));
  }

  @Test
  void wormPosesMethodFindsAWormOfTheStatedPolarity() {
    assertCoversTheWormAlone("wormpose", SimulatedRig.BRIGHT_FIELD);
    assertCoversTheWormAlone("wormpose-lighter", SimulatedRig.DARK_FIELD);
  }

  @Test
  void noiseIsNoWorm() {
    Random random = new Random(1);
    List<Frame> noise =
        Stream.generate(() -> RecordingFiles.frame(200, 200, (x, y) -> 120 + random.nextInt(20)))
            .limit(8)
            .toList();
    assertEquals(List.of(), finder("auto", noise).find(noise.get(0)));
  }

  private static Optional<Centerline> skeleton(Frame frame, WormFinder finder) {
    WormMask mask = finder.find(frame).get(0);
    WormPatch patch = WormPatch.cut(frame, mask, WormPatch.scaleFor(mask.areaPx())).orElseThrow();
    return Skeleton.trace(patch).map(found -> patch.toFrame(found.line()));
  }

  @Test
  void theSkeletonTracesAnOpenWormAndDeclinesALoop() {
    Clip clip =
        Clip.of(
            SimulatedRig.BRIGHT_FIELD,
            2,
            CrawlMove.FORWARD,
            CrawlMove.DELTA_TURN,
            CrawlMove.FORWARD);
    WormFinder finder = finder("auto", clip.keeping(i -> i % 8 == 0).frames());
    Lines found =
        new Lines(
            clip.frames().stream().map(frame -> skeleton(frame, finder).orElse(null)).toList());
    assertTrue(
        found.resolvedShare() > 0.6 && found.resolvedShare() < 0.95,
        "traced " + found.resolvedShare());
    assertEquals(0, Quantiles.median(found.distancesTo(Lines.truthOf(clip))), 1.5);
  }
}
