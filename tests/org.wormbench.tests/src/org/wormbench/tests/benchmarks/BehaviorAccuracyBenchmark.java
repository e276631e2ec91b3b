package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.tests.support.BehaviorScore;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.TrackerFile;

/** Simulated lives with seeds that no test uses, through the built product. */
class BehaviorAccuracyBenchmark {
  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void eightWormsForAnHourEach(int rate, @TempDir Path folder) throws IOException {
    BehaviorScore.of(
            8,
            3600,
            rate,
            7000L + 10 * rate,
            folder,
            arguments -> Product.run(Product.in(folder, arguments)))
        .require(rate + " frames/s");
  }

  /**
   * The pose method's simulator names its turns by whether the head slides along the body or
   * crosses it.
   */
  @Test
  void turnsNamedByWhatTheHeadDoes(@TempDir Path folder) throws IOException {
    List<CrawlMove> moves =
        IntStream.range(0, 200)
            .mapToObj(i -> i % 2 == 0 ? CrawlMove.OMEGA_TURN : CrawlMove.DELTA_TURN)
            .toList();
    List<List<TrackSample>> worms =
        IntStream.range(0, moves.size())
            .mapToObj(
                seed ->
                    TrackerFile.noisy(
                        CrawlSimulator.simulate(
                            List.of(CrawlMove.FORWARD, moves.get(seed), CrawlMove.FORWARD),
                            15,
                            500 + seed),
                        15,
                        seed))
            .toList();
    Product.run(
            Product.in(
                folder,
                "behavior",
                new TrackerFile(15, TrackerFile.SCALE, worms).write(folder.resolve("turns.h5")),
                "--out",
                "out"))
        .succeeded();
    Rows turns = Rows.of(folder.resolve("out/events.csv")).where("event", ".*turn");
    for (CrawlMove move : Set.copyOf(moves)) {
      Figures.show(
          move + " classed so",
          IntStream.range(0, moves.size())
              .filter(i -> moves.get(i) == move)
              .map(
                  i ->
                      turns
                              .where("worm", String.valueOf(i + 1))
                              .texts("event")
                              .equals(List.of(move.name().toLowerCase(Locale.ROOT)))
                          ? 1
                          : 0)
              .average()
              .orElseThrow());
    }
  }
}
