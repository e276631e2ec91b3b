package org.wormbench.commands.strain;

import java.util.List;
import java.util.Optional;
import org.wormbench.strain.learn.ClassifierKind;
import org.wormbench.strain.learn.ScoreSeries;
import org.wormbench.strain.learn.StrainScores;
import org.wormbench.strain.maps.PreparedRecording;

/**
 * A classifier's output for one recording.
 *
 * @param novelty its distance from the nearest strain; past 1 it is unlike all
 * @param stretches those that speak most for the likeliest strain
 * @param picture the first of those
 */
record Prediction(
    IndexTable.Listed row,
    double seconds,
    double[] scores,
    double novelty,
    List<ScoreSeries.Stretch> stretches,
    Optional<float[][]> picture) {
  private static final int STRETCHES = 3;

  /** Combines the baseline's scores with those of any networks. */
  static Prediction of(
      IndexTable.Listed row,
      PreparedRecording prepared,
      ClassifierKind classifier,
      double[] baseline,
      double novelty,
      Optional<ScoreSeries> evidence) {
    double[] scores = classifier.scores(baseline, () -> evidence.orElseThrow().scores());
    List<ScoreSeries.Stretch> stretches =
        evidence
            .map(own -> own.telling(StrainScores.ranking(scores).get(0), STRETCHES))
            .orElse(List.of());
    return new Prediction(
        row,
        prepared.seconds(),
        scores,
        novelty,
        stretches,
        stretches.stream().findFirst().map(best -> evidence.orElseThrow().excerpt(best)));
  }

  /** The strain of some rank, from 0. */
  int strain(int rank) {
    return StrainScores.ranking(scores).get(rank);
  }

  double probability(int strain) {
    return StrainScores.probabilities(scores)[strain];
  }

  boolean isUnlikeAll() {
    return novelty > 1;
  }
}
