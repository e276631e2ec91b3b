package org.wormbench.segmentation.time;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Shift;

/** The median of some registered frames, against which only what moves stands out. */
public record Background(RegisteredFrames registered, Plane median) {
  /** The level of the plate in a frame without its background. */
  private static final int PLATE_LEVEL = 32_768;

  /** That of enough frames. */
  public static Background of(RegisteredFrames registered) {
    return new Background(registered, registered.median(1));
  }

  /** A frame of its size, less itself. */
  public Frame removedFrom(Frame frame) {
    Shift shift = registered.shiftOf(frame);
    short[] levels = new short[frame.width() * frame.height()];
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        double change = frame.level(x, y) - median.sample(x - shift.x(), y - shift.y());
        levels[y * frame.width() + x] =
            (short) Math.max(0, Math.min(2 * PLATE_LEVEL - 1, PLATE_LEVEL + Math.round(change)));
      }
    }
    return Frame.of(frame.width(), frame.height(), levels);
  }

  /** Up to so many of some frames that have its size, those that differ most from it first. */
  public List<Frame> mostChanged(List<Frame> frames, int most) {
    Map<Frame, Double> changes = new IdentityHashMap<>();
    frames.stream()
        .filter(registered.registration()::fits)
        .forEach(frame -> changes.put(frame, change(frame)));
    return frames.stream()
        .filter(changes::containsKey)
        .sorted(Comparator.comparingDouble(frame -> -changes.get(frame)))
        .limit(most)
        .toList();
  }

  /** The fourth power favours one object over a change of the light. */
  private double change(Frame frame) {
    double sum = 0;
    for (int y = 0; y < frame.height(); y += 2) {
      for (int x = 1; x + 4 < frame.width(); x += 2) {
        double step =
            frame.level(x, y) - median.at(x, y) - frame.level(x + 4, y) + median.at(x + 4, y);
        sum += step * step * step * step;
      }
    }
    return sum;
  }
}
