package org.wormbench.io.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.io.OpenInput;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.io.recording.JoinedRecording;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/**
 * The chunks of an imgstore, timed by their indices. The rate in a chunk's own header is a
 * constant, and is not used.
 */
final class ImgstoreRecording implements Recording {
  private final JoinedRecording frames;
  private final Optional<FrameTimes> times;
  private final List<String> leftOut;

  ImgstoreRecording(List<Path> chunks, List<String> leftOut) {
    frames = new JoinedRecording(chunks, chunk -> OpenInput.open(chunk).recording());
    this.leftOut = leftOut;
    boolean indexed = Files.exists(indexOf(chunks.get(0)));
    times =
        FrameTimes.of(
            IntStream.range(0, indexed ? chunks.size() : 0)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(seconds(chunks.get(i), frames.framesIn(i))))
                .toArray());
  }

  static Path indexOf(Path chunk) {
    return Files.isDirectory(chunk)
        ? chunk.resolve("index.npz")
        : chunk.resolveSibling(UserPaths.nameOf(chunk).substring(0, 6) + ".npz");
  }

  private static double[] seconds(Path chunk, int count) {
    try {
      double[] seconds = NpzFile.read(indexOf(chunk), "frame_time");
      if (seconds.length < count) {
        throw new IOException("it lists " + seconds.length + " of " + count + " frames");
      }
      return Arrays.copyOf(seconds, count);
    } catch (IOException e) {
      throw new InputException(
          indexOf(chunk) + " cannot be read (" + Words.cause(e) + ").",
          "Copy the whole folder again.",
          e);
    }
  }

  @Override
  public int frameCount() {
    return frames.frameCount();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return frames.frame(index);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return times.stream().mapToDouble(FrameTimes::framesPerSecond).findAny();
  }

  @Override
  public OptionalDouble timestamp(int index) {
    return times.stream().mapToDouble(own -> own.timestamp(index)).findAny();
  }

  @Override
  public List<String> warnings() {
    return Lists.concat(frames.warnings(), leftOut);
  }

  @Override
  public void close() {
    frames.close();
  }
}
