package org.wormbench.network;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;

/** Trains a model in rounds, on examples that are made up as they are needed. */
public record Training(Course course, Schedule schedule, EngineChoice choice, int threads) {
  /** A round's loss that is this many times the lowest so far has diverged. */
  private static final double DIVERGED = 3;

  private static final int PROGRESS_STEPS = 1000;

  /**
   * Trains until the schedule ends, and returns the last state.
   *
   * @param afterRound hears of the state after each round; it must not keep the arrays
   * @throws WormbenchException if the loss diverges; that round is not reported
   */
  public Checkpoint run(Checkpoint start, Consumer<Checkpoint> afterRound, Progress progress) {
    progress.begin("Training", PROGRESS_STEPS);
    Clock clock = new Clock(progress);
    Checkpoint state = start;
    try (Replicas replicas =
        new Replicas(
            start.model().graph(),
            course,
            choice,
            schedule.batchSize(),
            new Workers(threads, progress))) {
      // One round is made however short the time is, so that there is a model.
      while (state.samples() < schedule.samples()
          && (state == start || clock.share(state.samples()) < 1)) {
        state = round(state, replicas, clock);
        afterRound.accept(state);
      }
    }
    return state;
  }

  private Checkpoint round(Checkpoint state, Replicas replicas, Clock clock) {
    double began = clock.seconds();
    long samples = state.samples();
    long end = Math.min(schedule.samples(), samples + schedule.roundSamples());
    long step = state.steps();
    double sum = 0;
    do {
      step++;
      double rate = schedule.rate(step, Math.min(1, clock.share(samples)));
      sum += replicas.step(state, samples, schedule.batchSize(), schedule.seed(), step, rate);
      samples += schedule.batchSize();
    } while (Double.isFinite(sum) && clock.share(samples) < 1 && samples < end);

    double loss = sum / (step - state.steps());
    double validation = Double.isFinite(loss) ? replicas.validate(state.model()) : loss;
    double lowest =
        state.curve().stream().mapToDouble(Checkpoint.Round::trainingLoss).min().orElse(loss);
    if (!Double.isFinite(validation) || loss > DIVERGED * lowest) {
      throw new WormbenchException(
          String.format(Locale.ROOT, "The loss diverged after %,d samples.", samples),
          "Any earlier checkpoint is kept. Train again with a lower learning rate than "
              + schedule.learningRate()
              + ".");
    }
    Checkpoint.Round round =
        new Checkpoint.Round(samples, clock.seconds() - began, loss, validation);
    return new Checkpoint(
        state.model(),
        state.firstMoments(),
        state.secondMoments(),
        step,
        Stream.concat(state.curve().stream(), Stream.of(round)).toList());
  }

  /** Knows how much of the schedule has passed, and tells the progress bar. */
  private final class Clock {
    private final long started = System.nanoTime();
    private final Progress progress;
    private int reported;

    Clock(Progress progress) {
      this.progress = progress;
    }

    double seconds() {
      return (System.nanoTime() - started) / 1e9;
    }

    double share(long samples) {
      double share = schedule.shareDone(samples, seconds());
      int steps = (int) (Math.min(1, share) * PROGRESS_STEPS);
      progress.advance(steps - reported);
      reported = steps;
      return share;
    }
  }
}
