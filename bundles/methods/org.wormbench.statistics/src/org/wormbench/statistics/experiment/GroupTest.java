package org.wormbench.statistics.experiment;

import java.util.List;
import java.util.function.Supplier;
import org.wormbench.statistics.PermutationTest;
import org.wormbench.statistics.RankTests;
import org.wormbench.statistics.TwoSamples;

/** A two-sided test of a treatment against its control. */
public enum GroupTest {
  /** For unequal variances. */
  WELCH("Welch's t-test"),
  /** For equal ones. */
  STUDENT("Student's t-test"),
  /** On ranks. */
  RANK("the Mann-Whitney U test"),
  /** By exchanging labels within days, or else within the plates that treatments share. */
  PERMUTATION("a permutation test of the difference in means");

  private final String title;

  GroupTest(String title) {
    this.title = title;
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  double p(TwoSamples samples, Supplier<List<TwoSamples>> blocks) {
    return switch (this) {
      case WELCH -> samples.welchP();
      case STUDENT -> samples.studentP();
      case RANK -> RankTests.mannWhitneyP(samples.own(), samples.control());
      case PERMUTATION ->
          Math.min(samples.own().length, samples.control().length) < 2
              ? Double.NaN
              : PermutationTest.p(blocks.get());
    };
  }
}
