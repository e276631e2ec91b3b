package org.wormbench.io.images;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;

/**
 * The planes of one stage position, by channel, slice and time.
 *
 * @param intervalSeconds NaN if it is not stated
 * @param pages the page of each plane, by its index in the {@link PlaneOrder}
 */
record Hyperstack(
    String name,
    List<String> channels,
    PlaneOrder order,
    double intervalSeconds,
    PixelSize pixel,
    LongFunction<Optional<Page>> pages) {
  /** A stack without times that has more channels than this has its frames mislabelled. */
  private static final int MAX_CHANNELS = 8;

  /** A page of a file, and when it was taken; NaN if that is not stated. */
  record Page(Path file, int index, double seconds) {}

  /**
   * The sizes of the dimensions, and their letters C, Z and T from the one that changes fastest.
   */
  record PlaneOrder(String letters, int channels, int slices, int frames) {
    long index(int channel, int slice, int frame) {
      long index = 0;
      for (int i = letters.length() - 1; i >= 0; i--) {
        index =
            switch (letters.charAt(i)) {
              case 'C' -> index * channels + channel;
              case 'Z' -> index * slices + slice;
              case 'T' -> index * frames + frame;
              default -> index;
            };
      }
      return index;
    }
  }

  /** A stack whose planes are the pages of one file. */
  static Hyperstack inOrder(Path file, PlaneOrder order, double intervalSeconds, PixelSize pixel) {
    return new Hyperstack(
        "0",
        Axis.numbered(order.channels()),
        order,
        intervalSeconds,
        pixel,
        index -> Optional.of(new Page(file, (int) index, Double.NaN)));
  }

  /** Programs often save time as depth or as channels. That is undone for a stack with one time. */
  Hyperstack withTimeAxis() {
    if (order.frames() > 1) {
      return this;
    }
    if (order.slices() > 1) {
      return new Hyperstack(
          name,
          channels,
          new PlaneOrder(
              order.letters().replace("T", "").replace('Z', 'T'),
              order.channels(),
              1,
              order.slices()),
          intervalSeconds,
          pixel,
          pages);
    }
    return order.channels() > MAX_CHANNELS
        ? new Hyperstack(
            name,
            Axis.numbered(1),
            new PlaneOrder("T", 1, 1, order.channels()),
            intervalSeconds,
            pixel,
            pages)
        : this;
  }

  Optional<Page> page(int channel, int slice, int frame) {
    return pages.apply(order.index(channel, slice, frame));
  }

  OptionalDouble framesPerSecond() {
    return DoubleStream.of(1 / intervalSeconds)
        .filter(rate -> rate > 0 && Double.isFinite(rate))
        .findAny();
  }
}
