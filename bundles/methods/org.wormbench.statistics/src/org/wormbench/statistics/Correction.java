package org.wormbench.statistics;

import java.util.Comparator;
import java.util.stream.IntStream;

/** A correction of p-values for the number of tests. */
public enum Correction {
  /** Controls the false discovery rate however the tests depend on each other. */
  BY("the Benjamini-Yekutieli procedure"),
  /** Controls it for independent or positively dependent tests. */
  BH("the Benjamini-Hochberg procedure"),
  /** Controls the chance of any false discovery. */
  HOLM("Holm's method");

  private final String title;

  Correction(String title) {
    this.title = title;
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  /** The corrected values, in the same order. A NaN stays so, and does not count as a test. */
  public double[] of(double[] p) {
    int[] order =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .mapToInt(i -> i)
            .toArray();
    int count = order.length;
    double factor =
        this == BY ? IntStream.rangeClosed(1, count).mapToDouble(i -> 1.0 / i).sum() : 1;
    double[] corrected = p.clone();
    double bound = this == HOLM ? 0 : 1;
    for (int i = 0; i < count; i++) {
      int rank = this == HOLM ? i : count - 1 - i;
      bound =
          this == HOLM
              ? Math.max(bound, (count - rank) * p[order[rank]])
              : Math.min(bound, factor * count * p[order[rank]] / (rank + 1));
      corrected[order[rank]] = Math.min(1, bound);
    }
    return corrected;
  }
}
