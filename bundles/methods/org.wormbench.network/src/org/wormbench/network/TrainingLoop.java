package org.wormbench.network;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.runtime.Lists;

/** Runs a learner through a schedule, and stops it if its loss diverges. */
public final class TrainingLoop {
  /** The steps of progress that a whole training reports. */
  public static final int PROGRESS_STEPS = 1000;

  /** A round's loss that is this many times the lowest so far has diverged. */
  private static final double DIVERGED = 3;

  private static final int TELLING_STEPS = 10;

  private final TrainingSchedule schedule;
  private final Progress progress;
  private final long started = System.nanoTime();
  private int reported;

  /** The training and validation steps of a model. */
  public interface Learner {
    /**
     * Trains on one batch, and returns its mean loss; NaN if an output is wild.
     *
     * @param firstSample the number of the batch's first sample
     * @param step counted from 1
     */
    double step(long firstSample, long step, double rate);

    /** The loss on examples that it is not trained on. */
    double validate();
  }

  /** How far a training has come. */
  public record Stage(long steps, List<Checkpoint.Round> curve) {
    /** Before the first step. */
    public static final Stage START = new Stage(0, List.of());

    /** How many samples have been trained on. */
    public long samples() {
      return curve.isEmpty() ? 0 : curve.get(curve.size() - 1).samples();
    }
  }

  /** Starts the clock. */
  public TrainingLoop(TrainingSchedule schedule, Progress progress) {
    this.schedule = schedule;
    this.progress = progress;
    progress.begin("Training", PROGRESS_STEPS);
  }

  /**
   * Trains until the schedule ends.
   *
   * @throws WormbenchException if the loss diverges; that round is not reported
   */
  public Stage run(Learner learner, Stage start, Consumer<Stage> afterRound) {
    Stage stage = start;
    // One round is made however short the time is, so that there is a model.
    while (stage.samples() < schedule.samples()
        && (stage.equals(start) || share(stage.samples()) < 1)) {
      stage = round(stage, learner);
      afterRound.accept(stage);
    }
    return stage;
  }

  private Stage round(Stage stage, Learner learner) {
    double began = seconds();
    long samples = stage.samples();
    long end = Math.min(schedule.samples(), samples + schedule.roundSamples());
    long step = stage.steps();
    double sum = 0;
    do {
      step++;
      sum += learner.step(samples, step, schedule.rate(step, Math.min(1, share(samples))));
      samples += schedule.batchSize();
    } while (Double.isFinite(sum) && share(samples) < 1 && samples < end);
    double loss = sum / (step - stage.steps());
    double validation = Double.isFinite(loss) ? learner.validate() : loss;
    double lowest =
        stage.curve().stream().mapToDouble(Checkpoint.Round::trainingLoss).min().orElse(loss);
    // A last round that the clock cuts to a few batches may be high by chance.
    boolean whole =
        samples - stage.samples() >= schedule.roundSamples()
            || step - stage.steps() >= TELLING_STEPS;
    if (!Double.isFinite(validation) || whole && loss > DIVERGED * lowest) {
      throw new WormbenchException(
          String.format(Locale.ROOT, "The loss diverged after %,d samples.", samples),
          "Any earlier checkpoint is kept. Train again with a lower learning rate than "
              + schedule.learningRate()
              + ".");
    }
    Checkpoint.Round round = new Checkpoint.Round(samples, seconds() - began, loss, validation);
    return new Stage(step, Lists.append(stage.curve(), round));
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** How much of the schedule has passed. It tells the progress bar too. */
  private double share(long samples) {
    double share = schedule.shareDone(samples, seconds());
    int steps = (int) (Math.min(1, share) * PROGRESS_STEPS);
    progress.advance(steps - reported);
    reported = steps;
    return share;
  }
}
