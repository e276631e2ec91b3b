package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.head.HeadChain;
import org.wormbench.body.head.HeadEvidence;
import org.wormbench.body.head.HeadOverride;
import org.wormbench.pose.PoseEstimate;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.Lines;

class HeadTest {
  private static final Clip CLIP =
      Clip.of(SimulatedRig.BRIGHT_FIELD, 7, CrawlMove.FORWARD, CrawlMove.FORWARD);

  private static double headRight(PoseEstimate estimate) {
    return Lines.of(estimate.track()).headRightShare(Lines.truthOf(CLIP));
  }

  private static HeadOverride.Hint atPoint(int frame, int point) {
    return new HeadOverride.Hint(frame, CLIP.truth(frame).x(point), CLIP.truth(frame).y(point));
  }

  private static PoseEstimate told(boolean flip, HeadOverride.Hint... hints) {
    return Estimates.of(CLIP, new HeadOverride(flip, List.of(hints)), 2, Progress.NONE);
  }

  @Test
  void isSureOfAWormThatCrawlsAndUnsureOfOneFrame() {
    PoseEstimate crawling = Estimates.of(CLIP);
    assertEquals(1, headRight(crawling));
    assertTrue(crawling.head().waveDirection() > 1 && crawling.head().endMotion() > 0);
    assertTrue(crawling.track().poses().get(0).headConfidence() > 0.95);
    assertTrue(
        Estimates.of(CLIP.keeping(i -> i == 0)).track().poses().get(0).headConfidence() < 0.9);
  }

  @Test
  void labelsOverruleTheCues() {
    PoseEstimate estimate = Estimates.of(CLIP.labelling(i -> i % 10 == 0, Centerline::reversed));
    assertEquals(0, headRight(estimate));
    assertEquals(HeadEvidence.Basis.LABELS, estimate.head().basis());
  }

  @Test
  void tipsEndWhereTheTrackersDo() {
    UnaryOperator<Centerline> stubby =
        line -> Centerline.of(45, i -> line.x(i + 1), i -> line.y(i + 1));
    Lines found = Lines.of(Estimates.of(CLIP.labelling(i -> i < 20, stubby)).track());
    Centerline wanted = stubby.apply(CLIP.truth(50)).resampled(Centerline.POINTS);
    assertEquals(0, found.lines().get(50).meanDistance(wanted), 0.4);
  }

  @Test
  void fullTipsReachTheFaintEndsThatAnOutlineLeavesOff() {
    double length = Lines.truthOf(CLIP).medianLength();
    assertEquals(1, Lines.of(Estimates.withFullTips(CLIP).track()).medianLength() / length, 0.02);
    assertTrue(Lines.of(Estimates.of(CLIP).track()).medianLength() / length < 0.98);
  }

  @Test
  void aBriefSlipOfTheTrackerDoesNotFlipTheWorm() {
    Clip slipping =
        CLIP.labelling(i -> true, line -> line)
            .labelling(i -> i == 30 || i == 31, Centerline::reversed);
    assertEquals(1, headRight(Estimates.of(slipping)));
  }

  @Test
  void labelsThatMissTheWormAreReportedAndIgnored() {
    PoseEstimate estimate =
        Estimates.of(CLIP.labelling(i -> true, line -> line.reversed().transformed(8, 0, 0)));
    assertEquals(1, headRight(estimate));
    assertTrue(estimate.warnings().get(0).contains("do not lie on the worm"));
  }

  @Test
  void theUserHasTheLastWord() {
    assertEquals(0, headRight(told(true)));
    assertEquals(0, headRight(told(false, atPoint(12, 48))));
    assertEquals(1, headRight(told(true, atPoint(12, 0))));
    assertThrows(InputException.class, () -> told(false, atPoint(12, 48), atPoint(20, 0)));
  }

  @Test
  void chainOfStretchesMatchesASumOverEveryAssignment() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      HeadChain chain =
          new HeadChain(
              random.doubles(4, -3, 3).toArray(),
              random.doubles(4, -3, 3).toArray(),
              random.doubles(4, -3, 3).toArray(),
              random.nextGaussian());
      double[][] mass = new double[5][2];
      for (int bits = 0; bits < 32; bits++) {
        for (int i = 0; i < 5; i++) {
          mass[i][bits >> i & 1] += weight(chain, bits);
        }
      }
      double[] expected =
          Stream.of(mass).mapToDouble(both -> Math.log(both[0] / both[1])).toArray();
      assertArrayEquals(Arrays.copyOf(expected, 4), chain.solve().stretches(), 1e-9);
      assertEquals(expected[4], chain.solve().model(), 1e-9);
    }
  }

  /** Bits 0 to 3 turn a stretch round, and bit 4 the model. */
  private static double weight(HeadChain chain, int bits) {
    int[] sign = IntStream.range(0, 5).map(i -> 1 - 2 * (bits >> i & 1)).toArray();
    double sum = sign[4] * chain.model();
    for (int i = 0; i < 4; i++) {
      sum +=
          sign[i]
              * (chain.own()[i]
                  + sign[4] * chain.looks()[i]
                  + (i == 0 ? 0 : sign[i - 1] * chain.links()[i]));
    }
    return Math.exp(sum / 2);
  }
}
