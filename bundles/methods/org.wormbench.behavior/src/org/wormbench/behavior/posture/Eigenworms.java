package org.wormbench.behavior.posture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.shapes.AnglePostures;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.signal.Sorted;

/** Builds eigenworm bases: built-in, given by the user, or fitted to the data. */
public final class Eigenworms {
  /** More postures than this change no eigenworm visibly. */
  private static final int MAX_POSTURES = 20_000;

  private static final int LEAST_POSTURES = 100;
  private static final int CRAWLS = 24;
  private static final double FRAMES_PER_SECOND = 3;

  /** By convention the first eigenworm has its crest this far along the body. */
  private static final double CREST = 0.4;

  private static final double WAVELENGTH = 0.65;

  /**
   * The canonical first and third eigenworms are these, turned by this many radians in their common
   * plane. Without it an omega turn would come out a tenth weaker than the published thresholds
   * expect.
   */
  private static final double TILT = 0.35;

  private static final List<CrawlMove> PLAIN =
      List.of(CrawlMove.FORWARD, CrawlMove.FORWARD, CrawlMove.REVERSAL);

  /** Made on first use. */
  private static final class BuiltIn {
    private static final List<double[]> EIGENWORMS = simulated();
  }

  private Eigenworms() {}

  /**
   * The principal components of simulated crawls, in the canonical order and with the canonical
   * signs.
   */
  public static EigenwormBasis builtIn() {
    return given(BuiltIn.EIGENWORMS);
  }

  /** A published basis, just as it is. */
  public static EigenwormBasis given(List<double[]> eigenworms) {
    return new EigenwormBasis(eigenworms, BuiltIn.EIGENWORMS.subList(0, 3));
  }

  /**
   * The principal components of some worms' postures, in the order and with the signs of the
   * built-in ones.
   */
  public static EigenwormBasis of(List<WormTrace> traces) {
    List<WormPosture> postures =
        traces.stream()
            .flatMap(trace -> Stream.of(trace.postures()))
            .filter(Objects::nonNull)
            .toList();
    if (postures.size() < LEAST_POSTURES) {
      throw new InputException(
          "--pca needs " + LEAST_POSTURES + " postures, and there are " + postures.size() + ".",
          "Leave it out, to use the built-in eigenworms.");
    }
    double[][] angles =
        Sorted.spread(postures, MAX_POSTURES).stream()
            .map(posture -> AnglePostures.of(Centerline.ofAngles(posture.angles(), 1)))
            .toArray(double[][]::new);
    return given(matched(components(angles), BuiltIn.EIGENWORMS));
  }

  private static List<double[]> simulated() {
    // Simulated turns would tilt the wave modes, so those come from plain crawls and the rest from
    // the residual.
    List<double[]> wave = components(crawls(PLAIN).toArray(double[][]::new)).subList(0, 2);
    double[][] rest =
        crawls(CrawlSimulator.FORAGING)
            .map(angles -> without(without(angles, wave.get(0)), wave.get(1)))
            .toArray(double[][]::new);
    List<double[]> components =
        Stream.concat(wave.stream(), components(rest).stream())
            .limit(EigenwormBasis.MODES)
            .toList();
    List<double[]> shapes =
        List.of(
            shape(along -> Math.cos(2 * Math.PI * (along - CREST) / WAVELENGTH)),
            shape(along -> -Math.sin(2 * Math.PI * (along - CREST) / WAVELENGTH)),
            shape(along -> -Math.cos(Math.PI * along)));
    List<double[]> modes = new ArrayList<>(matched(components, shapes));
    // The wave's two modes have the same variance, so PCA leaves their phase to chance.
    double turn =
        Math.atan2(
            EigenwormBasis.likeness(modes.get(1), shapes.get(0)),
            EigenwormBasis.likeness(modes.get(0), shapes.get(0)));
    rotate(modes, 0, 1, turn);
    rotate(modes, 0, 2, TILT);
    return List.copyOf(modes);
  }

  private static void rotate(List<double[]> modes, int from, int toward, double radians) {
    RealVector first = new ArrayRealVector(modes.get(from));
    RealVector second = new ArrayRealVector(modes.get(toward));
    modes.set(from, first.combine(Math.cos(radians), Math.sin(radians), second).toArray());
    modes.set(toward, first.combine(-Math.sin(radians), Math.cos(radians), second).toArray());
  }

  private static Stream<double[]> crawls(List<CrawlMove> moves) {
    return IntStream.range(0, CRAWLS)
        .boxed()
        .flatMap(seed -> CrawlSimulator.simulate(moves, FRAMES_PER_SECOND, seed).stream())
        .map(AnglePostures::of);
  }

  private static double[] without(double[] angles, double[] mode) {
    return MathArrays.ebeSubtract(
        angles, MathArrays.scale(MathArrays.linearCombination(angles, mode), mode));
  }

  private static double[] shape(DoubleUnaryOperator angle) {
    return IntStream.range(0, AnglePostures.ANGLES)
        .mapToDouble(i -> angle.applyAsDouble((i + 0.5) / AnglePostures.ANGLES))
        .toArray();
  }

  /** The first principal components, from the one with most variance. */
  private static List<double[]> components(double[][] postures) {
    RealMatrix data = MatrixUtils.createRealMatrix(postures);
    RealVector mean = data.preMultiply(new ArrayRealVector(postures.length, 1.0 / postures.length));
    RealMatrix covariance =
        data.transpose()
            .multiply(data)
            .scalarMultiply(1.0 / postures.length)
            .subtract(mean.outerProduct(mean));
    RealMatrix axes = new SingularValueDecomposition(covariance).getU();
    return IntStream.range(0, EigenwormBasis.MODES).mapToObj(axes::getColumn).toList();
  }

  /**
   * Orders and signs components to match the given shapes. The rest follow, negative at the head.
   */
  private static List<double[]> matched(List<double[]> components, List<double[]> shapes) {
    List<double[]> left = new ArrayList<>(components);
    List<double[]> modes = new ArrayList<>();
    for (double[] shape : shapes) {
      double[] best =
          Collections.max(
              left,
              Comparator.comparingDouble(mode -> Math.abs(EigenwormBasis.likeness(mode, shape))));
      left.remove(best);
      modes.add(MathArrays.scale(Math.copySign(1, EigenwormBasis.likeness(best, shape)), best));
    }
    left.forEach(mode -> modes.add(MathArrays.scale(-Math.copySign(1, mode[0]), mode)));
    return modes;
  }
}
