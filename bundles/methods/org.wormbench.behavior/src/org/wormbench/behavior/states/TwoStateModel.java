package org.wormbench.behavior.states;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;

/**
 * Roaming and dwelling as one hidden Markov model of all worms' windows.
 *
 * @param windows the number of measured windows that it rests on
 * @param gain by how much it beats a single state, in the Bayesian information criterion
 * @param roamingShare the share of those windows that it calls roaming
 */
public record TwoStateModel(
    HiddenMarkovModel model, int windows, double gain, double roamingShare) {
  /** The index of the speed among a state's features. */
  public static final int SPEED = 0;

  /** The index of the angular speed. */
  public static final int ANGULAR_SPEED = 1;

  /** Fewer windows than this cannot settle the model's parameters. */
  public static final int LEAST_WINDOWS = 12;

  /** A second state adds two means, two variances, two transitions and a start. */
  private static final int ADDED_PARAMETERS = 7;

  /** Two Gaussians nearer than this many standard deviations are not bimodal. */
  private static final double LEAST_SEPARATION = 2;

  private static final double LEAST_SPEED_RATIO = 1.5;
  private static final double LEAST_SHARE = 0.02;

  /** The minimum mean duration of a state, in windows. */
  private static final double LEAST_BOUT = 2;

  /** Fits the model to each worm's windows; empty if there are too few. */
  public static Optional<TwoStateModel> fit(List<List<MotionWindow>> worms, Progress progress) {
    int count = (int) worms.stream().flatMap(List::stream).filter(MotionWindow::isMeasured).count();
    if (count < LEAST_WINDOWS) {
      return Optional.empty();
    }
    BaumWelch fitter = new BaumWelch(worms.stream().map(TwoStateModel::sequence).toList());
    BaumWelch.Fit fit = fitter.twoStates(progress);
    double gain =
        2 * (fit.logLikelihood() - fitter.logLikelihoodOfOneState())
            - ADDED_PARAMETERS * Math.log(count);
    TwoStateModel states = new TwoStateModel(fit.model(), count, gain, Double.NaN);
    double roaming =
        worms.stream()
            .flatMap(windows -> states.label(windows).stream())
            .filter(window -> window.state() == WormState.ROAMING)
            .count();
    return Optional.of(new TwoStateModel(fit.model(), count, gain, roaming / count));
  }

  private static double[][] sequence(List<MotionWindow> windows) {
    return windows.stream()
        .map(window -> new double[] {window.speed(), window.angularSpeed()})
        .toArray(double[][]::new);
  }

  /** The faster state is roaming. */
  private int index(WormState state) {
    int faster = model.means()[1][SPEED] > model.means()[0][SPEED] ? 1 : 0;
    return state == WormState.ROAMING ? faster : 1 - faster;
  }

  /** One worm's windows, each measured one in its likeliest state. */
  public List<MotionWindow> label(List<MotionWindow> own) {
    double[][] sequence = sequence(own);
    int[] path = model.viterbi(sequence);
    double[][] probabilities = model.posterior(sequence).states();
    int roaming = index(WormState.ROAMING);
    return IntStream.range(0, path.length)
        .mapToObj(
            t ->
                own.get(t)
                    .in(
                        path[t] == roaming ? WormState.ROAMING : WormState.DWELLING,
                        probabilities[t][roaming]))
        .toList();
  }

  /** A state's mean of a feature. */
  public double mean(WormState state, int feature) {
    return model.means()[index(state)][feature];
  }

  /** A state's standard deviation of a feature. */
  public double deviation(WormState state, int feature) {
    return Math.sqrt(model.variances()[index(state)][feature]);
  }

  /** The mean number of windows for which a state lasts. */
  public double bout(WormState state) {
    return 1 / (1 - model.transitions()[index(state)][index(state)]);
  }

  /** The distance between the states' means, in their pooled standard deviations: Ashman's D. */
  public double separation() {
    return Math.sqrt(
        IntStream.of(SPEED, ANGULAR_SPEED)
            .mapToDouble(
                k ->
                    2
                        * Math.pow(model.means()[0][k] - model.means()[1][k], 2)
                        / (model.variances()[0][k] + model.variances()[1][k]))
            .sum());
  }

  /** Why the data do not support two states, as a phrase; empty if they do. */
  public Optional<String> objection() {
    if (gain <= 0) {
      return Optional.of("one state explains them as well as two");
    }
    if (Math.min(roamingShare, 1 - roamingShare) < LEAST_SHARE) {
      return Optional.of("nearly all windows fall in one state");
    }
    if (separation() < LEAST_SEPARATION) {
      return Optional.of("the windows form one cloud, which the model merely cuts in two");
    }
    if (mean(WormState.ROAMING, SPEED) < LEAST_SPEED_RATIO * mean(WormState.DWELLING, SPEED)) {
      return Optional.of("the two states are nearly equally fast");
    }
    if (mean(WormState.ROAMING, ANGULAR_SPEED) >= mean(WormState.DWELLING, ANGULAR_SPEED)) {
      return Optional.of("the slower state turns no more than the faster one");
    }
    return Math.min(bout(WormState.ROAMING), bout(WormState.DWELLING)) < LEAST_BOUT
        ? Optional.of("one state seldom outlasts a single window")
        : Optional.empty();
  }
}
