package org.wormbench.commands.training;

import java.util.List;
import org.wormbench.api.Progress;
import org.wormbench.network.Checkpoint;

/** A point of a loss curve. */
public record LossPoint(long samples, double training, double validation) {
  /** Passes a curve to a {@code Progress} that is a {@link Watcher}. */
  public static void tell(Progress progress, List<Checkpoint.Round> curve) {
    if (progress instanceof Watcher watcher) {
      watcher.curve(
          curve.stream()
              .map(
                  round ->
                      new LossPoint(round.samples(), round.trainingLoss(), round.validationLoss()))
              .toList());
    }
  }

  /** A {@code Progress} that is also given the loss curve after each round. */
  public interface Watcher {
    /** Takes the curve so far. */
    void curve(List<LossPoint> losses);
  }
}
