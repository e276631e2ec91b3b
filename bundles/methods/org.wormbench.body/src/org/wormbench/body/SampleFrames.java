package org.wormbench.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;

/** Readable frames spread evenly over a recording, with their indices. */
public record SampleFrames(List<Integer> indices, List<Frame> frames) {
  /** The most that are taken. */
  public static final int MAX_COUNT = 40;

  private static final int MIN_COUNT = 6;

  /** Large frames get fewer samples, to bound the memory. */
  private static final double PIXEL_BUDGET = 50e6;

  /** Reads them. */
  public static SampleFrames of(Recording recording, Progress progress) {
    return of(recording, PIXEL_BUDGET, progress);
  }

  /** Reads as many as have about so many pixels in all. */
  public static SampleFrames of(Recording recording, double pixels, Progress progress) {
    int total = recording.frameCount();
    int count = Math.min(total, MAX_COUNT);
    List<Integer> indices = new ArrayList<>();
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      progress.checkCancelled();
      int index = (int) ((long) i * total / count);
      Frame frame = recording.frame(index).orElse(null);
      if (frame != null) {
        indices.add(index);
        frames.add(frame);
        count = Math.min(count, (int) Math.max(MIN_COUNT, pixels / frame.width() / frame.height()));
      }
    }
    return new SampleFrames(indices, frames);
  }

  /** The first frame of a recording that can be read. */
  public static Optional<Frame> first(Recording recording) {
    return IntStream.range(0, recording.frameCount())
        .boxed()
        .flatMap(index -> recording.frame(index).stream())
        .findFirst();
  }
}
