package org.wormbench.project.review;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.body.Timeline;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;

/**
 * A recording that is open for viewing. Any thread may use it; after it is closed, calls are
 * cancelled.
 */
public final class SharedRecording implements AutoCloseable {
  /** A recording that states no rate is played at this one. */
  private static final double SOME_RATE = 10;

  private final OpenInput input;
  private final double[] seconds;
  private final boolean timed;

  /** A fair lock, so that a seek waits for one frame of a survey and not for all. */
  private final Lock reading = new ReentrantLock(true);

  private boolean closed;

  /** Opens a recording. A rate overrides its own. */
  public SharedRecording(Path path, ReadSettings reading, Optional<Double> framesPerSecond) {
    input = OpenInput.open(path, reading);
    Recording recording = input.recording();
    timed = framesPerSecond.isPresent() || recording.framesPerSecond().isPresent();
    Timeline timeline =
        new Timeline(
            recording, framesPerSecond.orElse(recording.framesPerSecond().orElse(SOME_RATE)));
    seconds = IntStream.range(0, recording.frameCount()).mapToDouble(timeline::seconds).toArray();
  }

  /** Each frame's time. */
  public double[] seconds() {
    return seconds;
  }

  /** Whether the times come from a known frame rate. */
  public boolean isTimed() {
    return timed;
  }

  /** Reads a frame; empty if it is damaged. */
  public Optional<Frame> frame(int index) {
    reading.lock();
    try {
      if (closed) {
        throw new CancellationException();
      }
      return input.recording().frame(index);
    } finally {
      reading.unlock();
    }
  }

  /** Its frames, for long work that must let other threads read between any two of them. */
  public Recording shared() {
    return new Recording() {
      @Override
      public int frameCount() {
        return seconds.length;
      }

      @Override
      public Optional<Frame> frame(int index) {
        return SharedRecording.this.frame(index);
      }

      @Override
      public OptionalDouble framesPerSecond() {
        return OptionalDouble.empty();
      }

      @Override
      public void close() {
        // The viewer owns the file.
      }
    };
  }

  @Override
  public void close() {
    reading.lock();
    try {
      if (!closed) {
        closed = true;
        input.close();
      }
    } finally {
      reading.unlock();
    }
  }
}
