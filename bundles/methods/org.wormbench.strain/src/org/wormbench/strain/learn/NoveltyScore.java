package org.wormbench.strain.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.imaging.Quantiles;
import org.wormbench.strain.maps.PreparedRecording;

/**
 * How far a recording's features lie from the nearest strain's, in units of their spread within
 * strains.
 *
 * @param limit the distance past which a recording is unlike all of them
 */
public record NoveltyScore(double[][] centres, double[] spreads, double limit) {
  /**
   * With few recordings a spread may be small by chance, so this share of that between all is
   * added.
   */
  private static final double SHRINKAGE = 0.2;

  /**
   * The limit is so many times the distance that nine in ten training recordings keep from their
   * strain's others.
   */
  private static final double MARGIN = 1.3;

  /** No one feature counts for more spreads than this. */
  private static final double MOST = 8;

  /** Fits it in the z-scores of a baseline. */
  public static NoveltyScore fit(StrainSamples labelled, FeatureSoftmax baseline) {
    List<List<double[]>> strains =
        labelled.byStrain().stream()
            .filter(own -> !own.isEmpty())
            .map(own -> own.stream().map(baseline::standardised).toList())
            .toList();
    double[][] centres =
        strains.stream()
            .map(
                own ->
                    MathArrays.scale(
                        1.0 / own.size(), own.stream().reduce(MathArrays::ebeAdd).orElseThrow()))
            .toArray(double[][]::new);
    List<double[]> misses = new ArrayList<>();
    for (int strain = 0; strain < centres.length; strain++) {
      int count = strains.get(strain).size();
      for (double[] own : count > 1 ? strains.get(strain) : List.<double[]>of()) {
        // This is its distance from the centre of the others.
        misses.add(
            MathArrays.scale(count / (count - 1.0), MathArrays.ebeSubtract(own, centres[strain])));
      }
    }
    IntToDoubleFunction spreadOf =
        k ->
            Math.sqrt(
                SHRINKAGE * SHRINKAGE
                    + misses.stream().mapToDouble(miss -> miss[k] * miss[k]).average().orElse(1));
    double[] spreads = IntStream.range(0, centres[0].length).mapToDouble(spreadOf).toArray();
    double usual =
        misses.isEmpty()
            ? 1
            : Quantiles.of(misses.stream().mapToDouble(miss -> size(miss, spreads)).toArray(), 0.9);
    return new NoveltyScore(centres, spreads, MARGIN * Math.max(1, usual));
  }

  private static double size(double[] miss, double[] spreads) {
    return Math.sqrt(
        IntStream.range(0, miss.length)
            .mapToDouble(k -> Math.pow(Math.min(MOST, Math.abs(miss[k]) / spreads[k]), 2))
            .average()
            .orElseThrow());
  }

  /** A recording's distance as a share of the limit. */
  public double of(PreparedRecording prepared, FeatureSoftmax baseline) {
    double[] own = baseline.standardised(prepared);
    return Stream.of(centres)
            .mapToDouble(centre -> size(MathArrays.ebeSubtract(own, centre), spreads))
            .min()
            .orElseThrow()
        / limit;
  }
}
