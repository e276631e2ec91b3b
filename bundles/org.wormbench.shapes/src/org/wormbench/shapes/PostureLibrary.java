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

  private static final List<Build> BUILDS =
      List.of(Build.WILD_TYPE, Build.LONG, Build.WILD_TYPE, Build.SHORT);

  private static final List<Move> TURNS =
      List.of(
          Move.OMEGA_TURN,
          Move.OMEGA_TURN,
          Move.DELTA_TURN,
          Move.DELTA_TURN,
          Move.HAIRPIN,
          Move.SPIRAL,
          Move.DEEP_BENDS,
          Move.DEEP_BENDS);

  /** A short crawl with two turns gives about this many postures. */
  private static final int POSTURES_A_CRAWL = 60;

  private PostureLibrary() {}

  /** About {@code count} postures, balanced by turning amplitude. Up to half are the lab's. */
  static List<double[]> of(List<Centerline> own, int count, long seed, Progress progress) {
    List<double[]> library =
        new ArrayList<>(
            Postures.balanced(own.stream().map(Postures::of).toList(), count / 2, seed));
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
            .map(Postures::of)
            .toList();
    library.addAll(Postures.balanced(simulated, count - library.size(), seed));
    return library;
  }

  private static List<Centerline> crawl(Build build, SplittableRandom random) {
    List<Move> moves = new ArrayList<>();
    for (int turn = 0; turn < 2; turn++) {
      moves.add(TURNS.get(random.nextInt(TURNS.size())));
      moves.add(random.nextInt(3) == 0 ? Move.REVERSAL : Move.FORWARD);
    }
    return CrawlSimulator.simulate(moves, build, FRAMES_PER_SECOND, random.nextLong());
  }
}
