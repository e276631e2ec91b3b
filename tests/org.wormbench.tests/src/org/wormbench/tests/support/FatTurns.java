package org.wormbench.tests.support;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.shapes.AnglePostures;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.shapes.WormBuild;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;

/** Short, fat worms without texture that crawl across themselves. */
public final class FatTurns {
  private static final double LENGTH_PX = 100;
  private static final SimulatedRig RIG =
      new SimulatedRig(180, LENGTH_PX, 8, 220, 15, 20, 3, Set.of());

  /** A wrong crossing or a wrong head puts a line much farther from the truth than this. */
  private static final double RIGHT_PX = 0.08 * LENGTH_PX;

  private FatTurns() {}

  /** Whether a turn comes out with no wrong frame, and with nine in ten of its frames resolved. */
  public static boolean comesOutRight(long seed) {
    List<Centerline> crawl =
        CrawlSimulator.simulate(
            List.of(CrawlMove.FORWARD, CrawlMove.FORWARD, CrawlMove.DELTA_TURN, CrawlMove.FORWARD),
            WormBuild.SHORT,
            Clip.RATE,
            seed);
    Clip clip = Clip.of(new SimulatedRecording(crawl, Clip.RATE, RIG, seed));
    Lines found = Lines.of(Estimates.of(clip).track());
    int[] turning =
        IntStream.range(0, crawl.size())
            .filter(
                i ->
                    Math.abs(AnglePostures.turningAmplitude(AnglePostures.of(crawl.get(i))))
                        > AnglePostures.COILED)
            .toArray();
    return found
            .resolved()
            .allMatch(i -> found.lines().get(i).meanDistance(clip.truth(i)) < RIGHT_PX)
        && Arrays.stream(turning).filter(i -> found.lines().get(i) != null).count()
            > 0.9 * turning.length;
  }
}
