package org.wormbench.commands.pose.run;

import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;

/** A recording with the labels of one of its worms as its own. */
public record SingleWormLabels(Recording all, String worm) implements Recording {
  /** Refuses a worm that the recording does not have. */
  public SingleWormLabels {
    if (!all.labelledWorms().contains(worm)) {
      throw new InputException(
          "The recording has no labelled worm '" + worm + "'.",
          "'wormbench inspect' lists those that it has.");
    }
  }

  @Override
  public int frameCount() {
    return all.frameCount();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return all.frame(index);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return all.framesPerSecond();
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return all.timestamp(index);
  }

  @Override
  public Optional<Centerline> label(int index) {
    return all.label(worm, index);
  }

  @Override
  public void close() {
    // The whole recording's owner closes it.
  }
}
