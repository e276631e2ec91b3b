package org.wormbench.io.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.Recording;

/** A video file, decoded frame by frame. */
final class VideoRecording implements Recording {
  /** The position after the last picture. */
  private static final int END = Integer.MAX_VALUE;

  private final Path file;
  private final FrameIndex index;
  private final boolean timed;
  private final double secondsPerTick;

  /** The rate that timestamps are counted in. FFmpeg assumes one where the file states none. */
  private final OptionalDouble framesPerSecond;

  private final boolean rateIsStated;
  private final List<String> warnings;
  private final PacketDecoder decoder;
  private final GreyConverter converter;
  private Demuxer demuxer;

  /** The frame that the decoder holds; -1 before the first. */
  private int position = -1;

  private int lastRequest = -1;

  private VideoRecording(Path file, Demuxer header, FrameIndex index, PacketDecoder decoder) {
    this.file = file;
    this.index = index;
    this.decoder = decoder;
    timed = index.hasTimes();
    secondsPerTick = header.secondsPerTick();
    framesPerSecond = rate(header.statedFramesPerSecond());
    rateIsStated = header.statesRate(framesPerSecond.orElse(1));
    warnings = shortfall(header);
    converter = new GreyConverter(header.geometry());
  }

  static VideoRecording open(Path file) throws IOException {
    try (Demuxer demuxer = Demuxer.open(file)) {
      FrameIndex index = FrameIndex.scan(demuxer, file);
      if (index.size() == 0) {
        throw new IOException("it holds no whole frame");
      }
      return new VideoRecording(file, demuxer, index, PacketDecoder.open(demuxer.codec()));
    }
  }

  /** The header's rate, unless the timestamps contradict it, as in variable-rate phone videos. */
  private OptionalDouble rate(double stated) {
    if (timed && index.size() > 1) {
      double[] steps = new double[index.size() - 1];
      Arrays.setAll(steps, i -> (index.ticks(i + 1) - index.ticks(i)) * secondsPerTick);
      Arrays.sort(steps);
      double measured = 1 / steps[steps.length / 2];
      return OptionalDouble.of(Math.abs(stated / measured - 1) < 0.2 ? stated : measured);
    }
    return stated > 0 && Double.isFinite(stated)
        ? OptionalDouble.of(stated)
        : OptionalDouble.empty();
  }

  private List<String> shortfall(Demuxer header) {
    double rate = framesPerSecond.orElse(0);
    long promised =
        header.statedFrames() > 0
            ? header.statedFrames()
            : Math.round(header.statedSeconds() * rate);
    // An AVI's count includes dropped frames, and an MP4's those that an edit has trimmed.
    double spanned =
        timed ? (index.ticks(index.size() - 1) - index.ticks(0)) * secondsPerTick * rate + 1 : 0;
    double present = Math.max(index.packets(), spanned);
    if (!index.endsTorn() && present > promised - (header.statedFrames() > 0 ? 0.5 : 3)) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "%s is cut short: %,d%s frames are there, and those are analysed. Copy it again to get the rest.",
            file,
            index.size(),
            promised > index.size() ? String.format(Locale.ROOT, " of its %,d", promised) : ""));
  }

  @Override
  public int frameCount() {
    return index.size();
  }

  @Override
  public Optional<Frame> frame(int wanted) {
    Objects.checkIndex(wanted, frameCount());
    try {
      if (demuxer == null || wanted < lastRequest || index.keyFrameFor(wanted) - 1 > position) {
        moveBefore(wanted);
      }
      lastRequest = wanted;
      while (position < wanted) {
        advance();
      }
      if (position != wanted) {
        return Optional.empty();
      }
      Limits.checkFrameSize(file, decoder.picture().width(), decoder.picture().height());
      return Optional.of(converter.convert(decoder.picture()));
    } catch (IOException e) {
      throw new InputException(
          file + " cannot be read at frame " + wanted + " (" + e.getMessage() + ").",
          "Check that it is still in place, or export it again.",
          e);
    }
  }

  /** Seeks if that works, and else starts again from the top of the file. */
  private void moveBefore(int wanted) throws IOException {
    int key = index.keyFrameFor(wanted);
    // Some containers land after the key frame asked for, so the one before it is the second try.
    for (int attempt = 0; attempt < 2 && key > 0 && demuxer != null; attempt++) {
      if (demuxer.seek(index.ticks(key))) {
        decoder.reset();
        position = -1;
        advance();
        if (position <= wanted && decoder.holdsKeyFrame()) {
          return;
        }
      }
      key = index.keyFrameFor(key - 1);
    }
    closeDemuxer();
    demuxer = Demuxer.open(file);
    decoder.reset();
    position = -1;
  }

  private void advance() {
    if (!decoder.advance(demuxer)) {
      position = END;
    } else if (index.isSeekable()) {
      position = Math.max(-1, index.frameAt(decoder.picture().pts()));
    } else {
      position++;
    }
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return rateIsStated ? framesPerSecond : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble timestamp(int frame) {
    return timed
        ? OptionalDouble.of(index.ticks(frame) * secondsPerTick * framesPerSecond.orElse(1))
        : OptionalDouble.empty();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  private void closeDemuxer() {
    if (demuxer != null) {
      demuxer.close();
      demuxer = null;
    }
  }

  @Override
  public void close() {
    closeDemuxer();
    converter.close();
    decoder.close();
  }
}
