package org.wormbench.workflow.strain;

import java.util.List;
import java.util.Optional;
import org.wormbench.strain.learn.Classifier;
import org.wormbench.strain.learn.Evidence;
import org.wormbench.strain.learn.Scores;
import org.wormbench.strain.maps.Specimen;

/**
 * What a classifier says of one recording.
 *
 * @param novelty its distance from the nearest strain; past 1 it is unlike all
 * @param stretches those that speak most for the likeliest strain
 * @param picture the first of those
 */
record Verdict(
    IndexTable.Listed row,
    double seconds,
    double[] scores,
    double novelty,
    List<Evidence.Stretch> stretches,
    Optional<float[][]> picture) {
  private static final int STRETCHES = 3;

  /** Takes the baseline's scores, and what any networks see. */
  static Verdict of(
      IndexTable.Listed row,
      Specimen specimen,
      Classifier classifier,
      double[] baseline,
      double novelty,
      Optional<Evidence> evidence) {
    double[] scores = classifier.scores(baseline, () -> evidence.orElseThrow().scores());
    List<Evidence.Stretch> stretches =
        evidence
            .map(own -> own.telling(Scores.ranking(scores).get(0), STRETCHES))
            .orElse(List.of());
    return new Verdict(
        row,
        specimen.seconds(),
        scores,
        novelty,
        stretches,
        stretches.stream().findFirst().map(best -> evidence.orElseThrow().excerpt(best)));
  }

  /** The strain of some rank, from 0. */
  int strain(int rank) {
    return Scores.ranking(scores).get(rank);
  }

  double probability(int strain) {
    return Scores.probabilities(scores)[strain];
  }

  boolean isUnlikeAll() {
    return novelty > 1;
  }
}
