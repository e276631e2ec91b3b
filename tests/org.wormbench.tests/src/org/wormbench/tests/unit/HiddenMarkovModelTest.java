package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.behavior.states.BaumWelch;
import org.wormbench.behavior.states.HiddenMarkovModel;

class HiddenMarkovModelTest {
  private static double[] shares(SplittableRandom random, int count) {
    return MathArrays.normalizeArray(random.doubles(count, 0.05, 1).toArray(), 1);
  }

  private static double[][] rows(int count, Supplier<double[]> row) {
    return Stream.generate(row).limit(count).toArray(double[][]::new);
  }

  private static double joint(HiddenMarkovModel model, int[] path, double[][] sequence) {
    double product = 1;
    for (int t = 0; t < path.length; t++) {
      product *= t == 0 ? model.start()[path[0]] : model.transitions()[path[t - 1]][path[t]];
      for (int k = 0; k < 2 && !Double.isNaN(sequence[t][0]); k++) {
        product *=
            new NormalDistribution(
                    null, model.means()[path[t]][k], Math.sqrt(model.variances()[path[t]][k]))
                .density(sequence[t][k]);
      }
    }
    return product;
  }

  @Test
  void forwardBackwardAndViterbiMatchEveryPathWrittenOut() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      int states = 2 + trial % 2;
      HiddenMarkovModel model =
          new HiddenMarkovModel(
              shares(random, states),
              rows(states, () -> shares(random, states)),
              rows(states, () -> random.doubles(2, -1, 1).toArray()),
              rows(states, () -> random.doubles(2, 0.2, 2).toArray()));
      double[][] sequence =
          rows(
              1 + trial % 7,
              () ->
                  random.nextInt(5) == 0
                      ? new double[] {Double.NaN, Double.NaN}
                      : random.doubles(2, -2, 2).toArray());
      List<int[]> paths =
          IntStream.range(0, ArithmeticUtils.pow(states, sequence.length))
              .mapToObj(
                  code ->
                      IntStream.range(0, sequence.length)
                          .map(t -> code / ArithmeticUtils.pow(states, t) % states)
                          .toArray())
              .toList();
      double[] joints = paths.stream().mapToDouble(path -> joint(model, path, sequence)).toArray();
      double total = Arrays.stream(joints).sum();
      double[][] marginals = new double[sequence.length][states];
      double[][] switches = new double[states][states];
      for (int i = 0; i < joints.length; i++) {
        int[] path = paths.get(i);
        for (int t = 0; t < path.length; t++) {
          marginals[t][path[t]] += joints[i] / total;
          switches[path[Math.max(0, t - 1)]][path[t]] += t == 0 ? 0 : joints[i] / total;
        }
      }
      HiddenMarkovModel.Posterior posterior = model.posterior(sequence);
      assertEquals(Math.log(total), posterior.logLikelihood(), 1e-10);
      IntStream.range(0, sequence.length)
          .forEach(t -> assertArrayEquals(marginals[t], posterior.states()[t], 1e-10));
      IntStream.range(0, states)
          .forEach(from -> assertArrayEquals(switches[from], posterior.switches()[from], 1e-10));
      assertEquals(
          1,
          joint(model, model.viterbi(sequence), sequence)
              / Arrays.stream(joints).max().orElseThrow(),
          1e-10);
    }
  }

  @Test
  void baumWelchRecoversAModelAcrossSequencesWithGaps() {
    SplittableRandom random = new SplittableRandom(2);
    List<double[][]> sequences = new ArrayList<>();
    for (int worm = 0; worm < 5; worm++) {
      double[][] sequence = new double[2000][];
      boolean fast = false;
      for (int t = 0; t < sequence.length; t++) {
        fast ^= random.nextDouble() < (fast ? 0.1 : 0.04);
        sequence[t] =
            t % 10 < 3
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {
                  random.nextGaussian(fast ? 3 : 1, fast ? 0.8 : 0.4),
                  random.nextGaussian(fast ? 1 : 2, 1)
                };
      }
      sequences.add(sequence);
    }
    HiddenMarkovModel model = new BaumWelch(sequences).twoStates(Progress.NONE).model();
    assertArrayEquals(new double[] {1, 2}, model.means()[0], 0.05);
    assertArrayEquals(new double[] {3, 1}, model.means()[1], 0.07);
    assertArrayEquals(new double[] {0.16, 1}, model.variances()[0], 0.06);
    assertEquals(0.04, model.transitions()[0][1], 0.008);
    assertEquals(0.1, model.transitions()[1][0], 0.015);
  }
}
