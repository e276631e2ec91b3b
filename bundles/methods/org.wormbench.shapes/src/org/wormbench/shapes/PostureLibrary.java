package org.wormbench.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;

/** The postures that a prior rests on: simulated ones, and a lab's own. */
final class PostureLibrary {
  /** So few frames a second that each shows a posture of its own. */
  private static final double FRAMES_PER_SECOND = 5;

  private static final List<WormBuild> BUILDS =
      List.of(WormBuild.WILD_TYPE, WormBuild.LONG, WormBuild.WILD_TYPE, WormBuild.SHORT);

  private static final List<CrawlMove> TURNS =
      List.of(
          CrawlMove.OMEGA_TURN,
          CrawlMove.OMEGA_TURN,
          CrawlMove.DELTA_TURN,
          CrawlMove.DELTA_TURN,
          CrawlMove.HAIRPIN,
          CrawlMove.SPIRAL,
          CrawlMove.DEEP_BENDS,
          CrawlMove.DEEP_BENDS);

  /** A short crawl with two turns gives about this many postures. */
  private static final int POSTURES_A_CRAWL = 60;

  private PostureLibrary() {}

  /** About {@code count} postures, balanced by turning amplitude. Up to half are the lab's. */
  static List<double[]> of(List<Centerline> own, int count, long seed, Progress progress) {
    List<double[]> library =
        new ArrayList<>(
            AnglePostures.balanced(own.stream().map(AnglePostures::of).toList(), count / 2, seed));
    List<double[]> simulated =
        IntStream.range(0, 1 + count / POSTURES_A_CRAWL)
            .parallel()
            .mapToObj(
                crawl -> {
                  progress.checkCancelled();
                  return crawl(
                      BUILDS.get(crawl % BUILDS.size()),
                      new SplittableRandom(seed * 1_000_003 + crawl));
                })
            .flatMap(List::stream)
            .map(AnglePostures::of)
            .toList();
    library.addAll(AnglePostures.balanced(simulated, count - library.size(), seed));
    return library;
  }

  private static List<Centerline> crawl(WormBuild build, SplittableRandom random) {
    List<CrawlMove> moves = new ArrayList<>();
    for (int turn = 0; turn < 2; turn++) {
      moves.add(TURNS.get(random.nextInt(TURNS.size())));
      moves.add(random.nextInt(3) == 0 ? CrawlMove.REVERSAL : CrawlMove.FORWARD);
    }
    return CrawlSimulator.simulate(moves, build, FRAMES_PER_SECOND, random.nextLong());
  }
}
