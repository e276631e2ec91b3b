package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RecordingFiles;

class InterruptionsTest {
  private static final Clip CLIP =
      Clip.of(
          SimulatedRig.BRIGHT_FIELD, 3, CrawlMove.FORWARD, CrawlMove.FORWARD, CrawlMove.FORWARD);

  private static List<Pose> posesWithEveryHeadRight(Clip clip) {
    Track track = Estimates.of(clip).track();
    assertEquals(1, Lines.of(track).headRightShare(Lines.truthOf(clip)));
    return track.poses();
  }

  @Test
  void restartsAtACut() {
    List<Pose> poses =
        posesWithEveryHeadRight(
            CLIP.then(Clip.of(SimulatedRig.BRIGHT_FIELD, 4, CrawlMove.FORWARD, CrawlMove.FORWARD)));
    assertTrue(poses.stream().allMatch(pose -> pose.status() == FrameStatus.RESOLVED));
    assertEquals(0, poses.get(CLIP.frameCount() - 1).segment());
    assertEquals(1, poses.get(CLIP.frameCount()).segment());
  }

  @Test
  void restartsAfterDroppedFramesAndKeepsTheirTime() {
    List<Pose> poses = posesWithEveryHeadRight(CLIP.keeping(i -> i < 40 || i >= 55));
    assertEquals(List.of(0, 1), List.of(poses.get(39).segment(), poses.get(40).segment()));
    assertEquals(55 / Clip.RATE, poses.get(40).timeSeconds(), 1e-9);
  }

  @Test
  void saysWhyEachLostFrameIsLost() {
    Clip clip =
        CLIP.changing(i -> i == 20, frame -> null)
            .changing(
                i -> i >= 40 && i < 45,
                frame -> RecordingFiles.frame(frame.width(), frame.height(), (x, y) -> 190))
            .changing(
                i -> i >= 45 && i < 50,
                frame ->
                    RecordingFiles.frame(
                        (int) CLIP.truth(47).centreX(), frame.height(), frame::level));
    List<Pose> poses = posesWithEveryHeadRight(clip);
    assertEquals(FrameStatus.UNREADABLE, poses.get(20).status());
    assertEquals(FrameStatus.NO_WORM, poses.get(42).status());
    assertEquals(FrameStatus.OUT_OF_VIEW, poses.get(47).status());
    assertEquals(11, poses.stream().filter(pose -> pose.centerline().isEmpty()).count());
    assertEquals(2, poses.get(50).segment());
  }

  @Test
  void carriesThePathFromOneBlockOfALongRecordingToTheNext() {
    SimulatedRig small = new SimulatedRig(100, 60, 12, 190, 30, 1.6, 3, Set.of());
    CrawlMove[] moves =
        Collections.nCopies(4, CrawlSimulator.FORAGING).stream()
            .flatMap(List::stream)
            .toArray(CrawlMove[]::new);
    List<Pose> poses = posesWithEveryHeadRight(Clip.of(small, 5, moves));
    assertTrue(poses.size() > 1300);
    assertTrue(poses.stream().allMatch(pose -> pose.segment() == 0));
  }

  @Test
  void givesTheSameResultOnAnyNumberOfThreads() {
    Clip clip =
        Clip.of(
            SimulatedRig.DARK_FIELD, 2, CrawlMove.FORWARD, CrawlMove.DELTA_TURN, CrawlMove.FORWARD);
    assertEquals(
        Estimates.of(clip, HeadOverride.NONE, 1, Progress.NONE).track(),
        Estimates.of(clip, HeadOverride.NONE, 3, Progress.NONE).track());
  }

  @Test
  void stopsWhenCancelled() {
    Progress impatient =
        new Progress() {
          private volatile boolean started;

          @Override
          public void advance(long steps) {
            started = true;
          }

          @Override
          public boolean isCancelled() {
            return started;
          }
        };
    assertThrows(
        CancellationException.class, () -> Estimates.of(CLIP, HeadOverride.NONE, 2, impatient));
  }
}
