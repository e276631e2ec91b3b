package org.wormbench.statistics.experiment;

import org.wormbench.statistics.Interval;
import org.wormbench.statistics.TwoSamples;

/**
 * One treatment against its control, on one variable.
 *
 * @param samples the replicates' values
 * @param p NaN if a treatment has under two replicates, or nothing varies
 * @param q the same after the chosen correction for all contrasts of the experiment
 * @param holm the same after Holm's
 */
public record Contrast(
    Variable variable,
    Treatment treatment,
    Treatment control,
    TwoSamples samples,
    Interval difference,
    double p,
    double q,
    double holm) {
  /** The level at which the false discovery rate is held. */
  public static final double LEVEL = 0.05;

  /** Whether the difference holds after the correction. */
  public boolean isDiscovery() {
    return q < LEVEL;
  }
}
