package org.wormbench.behavior.posture;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.shapes.AnglePostures;

/**
 * Eigenworms, and which of them carry the body wave and the turn. They may have any number of
 * angles, in any order and with any signs.
 */
public final class EigenwormBasis {
  /** The most modes that are reported. */
  public static final int MODES = 6;

  /** An eigenworm can replace another if their cosine similarity is at least this. */
  private static final double LEAST_LIKENESS = 0.7;

  private final List<double[]> eigenworms;
  private final List<double[]> weights;
  private final List<double[]> roles;
  private final boolean ownRoles;

  /**
   * Takes eigenworms of length 1, and three shapes that show the two wave modes and the turning
   * mode.
   */
  EigenwormBasis(List<double[]> eigenworms, List<double[]> shapes) {
    this.eigenworms = eigenworms.stream().limit(MODES).toList();
    weights = this.eigenworms.stream().map(EigenwormBasis::weights).toList();
    List<double[]> like = shapes.stream().map(EigenwormBasis::weights).toList();
    Optional<List<double[]>> found = roles(like);
    ownRoles = found.isPresent();
    // The paper's thresholds hold for 100 angles, and amplitudes grow with the root of their
    // number.
    roles = found.orElse(like).stream().map(role -> rescaled(role, shapes)).toList();
  }

  private double[] rescaled(double[] role, List<double[]> shapes) {
    return MathArrays.scale(
        Math.sqrt(
            (double) AnglePostures.ANGLES / (ownRoles ? this.eigenworms : shapes).get(0).length),
        role);
  }

  /**
   * Weights that interpolate a posture's angles to an eigenworm's length and project them on it.
   */
  private static double[] weights(double[] eigenworm) {
    double mean = StatUtils.mean(eigenworm);
    double[] weights = new double[WormPosture.ANGLES];
    for (int i = 0; i < eigenworm.length; i++) {
      double place = (i + 0.5) * WormPosture.ANGLES / eigenworm.length - 0.5;
      int below = Math.max(0, Math.min(WormPosture.ANGLES - 2, (int) place));
      weights[below] += (below + 1 - place) * (eigenworm[i] - mean);
      weights[below + 1] += (place - below) * (eigenworm[i] - mean);
    }
    return weights;
  }

  /** The cosine between two eigenworms, which may differ in their number of angles. */
  public static double likeness(double[] one, double[] other) {
    return cosine(weights(one), weights(other));
  }

  private static double cosine(double[] one, double[] other) {
    return MathArrays.linearCombination(one, other)
        / (MathArrays.safeNorm(one) * MathArrays.safeNorm(other));
  }

  private Optional<List<double[]>> roles(List<double[]> like) {
    ToDoubleFunction<double[]> inWavePlane =
        mode -> Math.hypot(cosine(mode, like.get(0)), cosine(mode, like.get(1)));
    List<double[]> wave =
        weights.stream().filter(mode -> inWavePlane.applyAsDouble(mode) >= LEAST_LIKENESS).toList();
    Optional<double[]> turn =
        weights.stream()
            .filter(mode -> Math.abs(cosine(mode, like.get(2))) >= LEAST_LIKENESS)
            .findFirst();
    if (wave.size() != 2 || turn.isEmpty()) {
      return Optional.empty();
    }
    double handedness =
        cosine(wave.get(0), like.get(0)) * cosine(wave.get(1), like.get(1))
            - cosine(wave.get(0), like.get(1)) * cosine(wave.get(1), like.get(0));
    return Optional.of(
        List.of(
            wave.get(0),
            MathArrays.scale(Math.signum(handedness), wave.get(1)),
            MathArrays.scale(Math.signum(cosine(turn.get(), like.get(2))), turn.get())));
  }

  /** The eigenworms that are reported. */
  public List<double[]> eigenworms() {
    return eigenworms;
  }

  /**
   * Whether it has a pair of wave modes and a turning mode. If not, the built-in ones serve for
   * those.
   */
  public boolean hasOwnRoles() {
    return ownRoles;
  }

  /** A posture's amplitude of one eigenworm, counted from 0. */
  public double mode(WormPosture posture, int index) {
    return posture.projection(weights.get(index));
  }

  /**
   * Its amplitude of the first or second wave mode, signed so that -atan2(second, first) rises in a
   * forward crawl.
   */
  public double wave(WormPosture posture, int index) {
    return posture.projection(roles.get(index));
  }

  /**
   * Its turning amplitude, as the canonical third mode: positive if it curls clockwise from the
   * head, with y downward.
   */
  public double turning(WormPosture posture) {
    return posture.projection(roles.get(2));
  }
}
