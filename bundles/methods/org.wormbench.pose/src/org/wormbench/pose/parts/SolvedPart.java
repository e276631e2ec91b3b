package org.wormbench.pose.parts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.Timeline;
import org.wormbench.body.model.BodyModel;

/**
 * One solved part.
 *
 * @param looks the worm in each of its blocks; all start at the same end
 * @param rows a {@link FrameOutcome} for each frame, as it is stored
 */
public record SolvedPart(FrameCounts frameCounts, List<BlockModel> looks, ByteBuffer rows) {
  /** A model, and its widths between the tips in the frame's pixels. */
  public record BlockModel(BodyModel model, double[] widthsPx) {
    BlockModel reversed() {
      return new BlockModel(
          model.reversed(),
          IntStream.range(0, widthsPx.length)
              .mapToDouble(i -> widthsPx[widthsPx.length - 1 - i])
              .toArray());
    }
  }

  /** A part as it is stored. */
  public static byte[] bytes(
      FrameCounts frameCounts, List<BlockModel> looks, List<FrameOutcome> rows) {
    int points = Centerline.POINTS;
    ByteBuffer bytes =
        ByteBuffer.allocate(
            5 * Integer.BYTES
                + rows.size() * FrameOutcome.BYTES
                + looks.stream()
                    .mapToInt(
                        own ->
                            Integer.BYTES
                                + (2 + 2 * points) * Double.BYTES
                                + own.model().profile().length * Float.BYTES)
                    .sum());
    IntStream.of(
            frameCounts.seen(),
            frameCounts.labelled(),
            frameCounts.strayLabels(),
            frameCounts.withRivals(),
            looks.size())
        .forEach(bytes::putInt);
    for (BlockModel own : looks) {
      BodyModel model = own.model();
      bytes.putInt(model.profile().length);
      for (float value : model.profile()) {
        bytes.putFloat(value);
      }
      Stream.of(new double[] {model.length(), model.typicalError()}, model.widths(), own.widthsPx())
          .flatMapToDouble(DoubleStream::of)
          .forEachOrdered(bytes::putDouble);
    }
    rows.forEach(row -> row.write(bytes));
    return bytes.array();
  }

  static SolvedPart of(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    FrameCounts frameCounts =
        new FrameCounts(bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
    List<BlockModel> looks = new ArrayList<>();
    Supplier<double[]> widths =
        () -> DoubleStream.generate(bytes::getDouble).limit(Centerline.POINTS).toArray();
    for (int left = bytes.getInt(); left > 0; left--) {
      float[] profile = new float[bytes.getInt()];
      for (int i = 0; i < profile.length; i++) {
        profile[i] = bytes.getFloat();
      }
      double length = bytes.getDouble();
      double error = bytes.getDouble();
      looks.add(
          new BlockModel(
              new BodyModel(length, widths.get(), profile, error, Double.NaN), widths.get()));
    }
    return new SolvedPart(frameCounts, looks, bytes.slice());
  }

  /** The row of a frame, given the part's first. */
  FrameOutcome row(int frame, int first, Timeline timeline) {
    return FrameOutcome.read(
        rows.slice((frame - first) * FrameOutcome.BYTES, FrameOutcome.BYTES),
        frame,
        timeline.seconds(frame));
  }
}
