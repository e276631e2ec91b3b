package org.wormbench.tests.benchmarks;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.tests.support.FatTurns;
import org.wormbench.tests.support.Figures;

class FatTurnsBenchmark {
  private static final int TURNS = 100;

  @Test
  void crossingAndHead() {
    Figures.atLeast(
        "share of 100 turns that are right",
        IntStream.range(5000, 5000 + TURNS).filter(FatTurns::comesOutRight).count()
            / (double) TURNS,
        0.95);
  }
}
