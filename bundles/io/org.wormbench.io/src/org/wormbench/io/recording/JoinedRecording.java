package org.wormbench.io.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.Recording;
import org.wormbench.runtime.files.UserPaths;

/**
 * Consecutive files as one recording, with one clock. Each starts a frame interval after the last
 * has ended. Only one is open at a time.
 */
public final class JoinedRecording implements Recording {
  /** The rates and scales of the files may differ by this share. */
  private static final double TOLERANCE = 0.01;

  private final List<Path> files;
  private final Function<Path, Recording> opener;
  private final int[] starts;
  private final double[] timestamps;
  private final List<String> warnings = new ArrayList<>();
  private final Format format;
  private Optional<Recording> open = Optional.empty();
  private int openFile = -1;

  /** What must be the same in every file. */
  private record Format(OptionalDouble rate, Calibration calibration, Optional<Box> size) {
    static Format of(Recording part) {
      return new Format(
          part.framesPerSecond(),
          part.calibration(),
          part.frame(0).map(frame -> new Box(0, 0, frame.width(), frame.height())));
    }

    boolean matches(Format other) {
      return isNear(rate, other.rate)
          && isNear(calibration.micrometresPerPixel(), other.calibration.micrometresPerPixel())
          && (size.isEmpty() || other.size.isEmpty() || size.equals(other.size));
    }

    /** Some cameras state a value in their first file alone. */
    private static boolean isNear(OptionalDouble first, OptionalDouble later) {
      return first.isEmpty()
          || later.isEmpty()
          || Math.abs(first.getAsDouble() / later.getAsDouble() - 1) < TOLERANCE;
    }
  }

  /** Opens each of at least one file once, to count its frames. */
  public JoinedRecording(List<Path> files, Function<Path, Recording> opener) {
    this.files = List.copyOf(files);
    this.opener = opener;
    starts = new int[files.size() + 1];
    List<Format> formats = new ArrayList<>();
    DoubleStream.Builder stamps = DoubleStream.builder();
    double clock = 0;
    for (int i = 0; i < files.size(); i++) {
      try (Recording part = opener.apply(files.get(i))) {
        formats.add(Format.of(part));
        if (!formats.get(0).matches(formats.get(i)) || part.provenance().stage().isPresent()) {
          throw new InputException(
              files.get(i)
                  + " has a moving stage, or another size, rate or scale than "
                  + UserPaths.nameOf(files.get(0))
                  + ", so it cannot be joined.",
              "Analyse each file by itself.");
        }
        starts[i + 1] = starts[i] + part.frameCount();
        Limits.checkFrameCount(files.get(0), starts[i + 1]);
        double offset = clock - part.timestamp(0).orElse(0);
        for (int frame = 0; frame < part.frameCount(); frame++) {
          clock = offset + part.timestamp(frame).orElse(frame);
          stamps.add(clock++);
        }
        warnings.addAll(part.warnings());
      }
    }
    format = formats.get(0);
    timestamps = stamps.build().toArray();
  }

  /** The number of frames in one of the files. */
  public int framesIn(int file) {
    return starts[file + 1] - starts[file];
  }

  @Override
  public int frameCount() {
    return timestamps.length;
  }

  @Override
  public Optional<Frame> frame(int index) {
    Objects.checkIndex(index, timestamps.length);
    int found = Arrays.binarySearch(starts, index);
    int file = found >= 0 ? found : -found - 2;
    if (file != openFile) {
      close();
      open = Optional.of(opener.apply(files.get(file)));
      openFile = file;
    }
    return open.orElseThrow().frame(index - starts[file]);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return format.rate();
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return OptionalDouble.of(timestamps[index]);
  }

  @Override
  public Calibration calibration() {
    return format.calibration();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    open.ifPresent(Recording::close);
    open = Optional.empty();
    openFile = -1;
  }
}
