package org.wormbench.strain.learn;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The classifier whose scores decide. */
public enum ClassifierKind {
  /** The mean of the other two's. */
  ENSEMBLE,
  /** The network's. */
  NETWORK,
  /** The softmax's, on hand-defined features. */
  BASELINE;

  /** Its name as a user types it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its scores. The network's are asked for only if they count. */
  public double[] scores(double[] baseline, Supplier<double[]> network) {
    return StrainScores.mean(
        switch (this) {
          case ENSEMBLE -> List.of(baseline, network.get());
          case NETWORK -> List.of(network.get());
          case BASELINE -> List.of(baseline);
        });
  }
}
