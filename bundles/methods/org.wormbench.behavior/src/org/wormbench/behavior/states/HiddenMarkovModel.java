package org.wormbench.behavior.states;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A hidden Markov model whose states emit Gaussians with diagonal covariance. An observation with
 * NaN in it is missing: time passes, and nothing is seen.
 *
 * @param transitions from the state of the first index to that of the second
 * @param means for each state, of each feature
 */
public record HiddenMarkovModel(
    double[] start, double[][] transitions, double[][] means, double[][] variances) {
  /**
   * A sequence's log-likelihood and state probabilities.
   *
   * @param states at each time, the probability of each state
   * @param switches the expected number of each transition
   */
  public record Posterior(double logLikelihood, double[][] states, double[][] switches) {}

  static boolean isMissing(double[] observation) {
    return Double.isNaN(observation[0]);
  }

  private double[] logEmissions(double[] observation) {
    double[] logs = new double[start.length];
    for (int state = 0; state < logs.length && !isMissing(observation); state++) {
      for (int k = 0; k < observation.length; k++) {
        double off = observation[k] - means[state][k];
        logs[state] -=
            (off * off / variances[state][k] + Math.log(2 * Math.PI * variances[state][k])) / 2;
      }
    }
    return logs;
  }

  /** The forward-backward algorithm. Each step is scaled, so any length will do. */
  public Posterior posterior(double[][] sequence) {
    int count = start.length;
    double[][] emissions = new double[sequence.length][];
    double[][] states = new double[sequence.length][count];
    double logLikelihood = 0;
    for (int t = 0; t < sequence.length; t++) {
      double[] logs = logEmissions(sequence[t]);
      double top = StatUtils.max(logs);
      emissions[t] = new double[count];
      double sum = 0;
      for (int to = 0; to < count; to++) {
        emissions[t][to] = Math.exp(logs[to] - top);
        states[t][to] = emissions[t][to] * (t == 0 ? start[to] : arriving(states[t - 1], to));
        sum += states[t][to];
      }
      for (int state = 0; state < count; state++) {
        states[t][state] /= sum;
        emissions[t][state] /= sum;
      }
      logLikelihood += top + Math.log(sum);
    }
    double[][] switches = new double[count][count];
    double[] later = new double[count];
    Arrays.fill(later, 1);
    for (int t = sequence.length - 2; t >= 0; t--) {
      double[] now = new double[count];
      for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
          double onward = transitions[from][to] * emissions[t + 1][to] * later[to];
          now[from] += onward;
          switches[from][to] += states[t][from] * onward;
        }
        states[t][from] *= now[from];
      }
      later = now;
    }
    return new Posterior(logLikelihood, states, switches);
  }

  private double arriving(double[] before, int to) {
    double sum = 0;
    for (int from = 0; from < before.length; from++) {
      sum += before[from] * transitions[from][to];
    }
    return sum;
  }

  /** The likeliest sequence of states, by Viterbi's algorithm. */
  public int[] viterbi(double[][] sequence) {
    int count = start.length;
    int[][] cameFrom = new int[sequence.length][count];
    double[] best = new double[count];
    for (int t = 0; t < sequence.length; t++) {
      double[] next = logEmissions(sequence[t]);
      for (int to = 0; to < count; to++) {
        double[] ways = best.clone();
        for (int from = 0; from < count; from++) {
          ways[from] += Math.log(t == 0 ? start[to] : transitions[from][to]);
        }
        cameFrom[t][to] = new ArrayRealVector(ways, false).getMaxIndex();
        next[to] += ways[cameFrom[t][to]];
      }
      best = next;
    }
    int[] path = new int[sequence.length];
    int state = new ArrayRealVector(best, false).getMaxIndex();
    for (int t = sequence.length - 1; t >= 0; t--) {
      path[t] = state;
      state = cameFrom[t][state];
    }
    return path;
  }
}
