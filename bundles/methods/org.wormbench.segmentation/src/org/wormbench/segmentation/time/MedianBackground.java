package org.wormbench.segmentation.time;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;

/** The median of some registered frames, against which only what moves stands out. */
public final class MedianBackground {
  /** The level of the plate in a frame without its background. */
  private static final int PLATE_LEVEL = 32_768;

  /** The light is measured at this many places across a frame, and down it. */
  private static final int LIGHT_SAMPLES = 24;

  /** Compression changes a still scene by up to this many grey levels. */
  private static final double CODEC_LEVELS = 4;

  private final RegisteredFrames registered;
  private final Plane median;
  private final Map<Frame, Frame> subtracted = new ConcurrentHashMap<>();

  /** Needs enough frames to tell what stays put. */
  public MedianBackground(RegisteredFrames registered) {
    this.registered = registered;
    median = registered.median(1);
  }

  /**
   * Subtracts it from a frame of its size, scaled to the frame's light. Areas that a knock moved
   * out of view are left blank. The last result is cached.
   */
  public Frame removedFrom(Frame frame) {
    return subtracted.computeIfAbsent(frame, this::subtract);
  }

  private Frame subtract(Frame frame) {
    Shift shift = registered.shiftOf(frame);
    Box known = registered.commonView().map(shift::appliedTo).orElse(Plane.whole(frame));
    double light = lightOf(frame, shift);
    short[] levels = new short[frame.width() * frame.height()];
    int brightest = (1 << frame.bitDepth()) - 1;
    boolean moved = !shift.equals(Shift.NONE);
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        double usual = moved ? median.sample(x - shift.x(), y - shift.y()) : median.at(x, y);
        // A highlight is clipped, in the frame or in the median, and does not scale with the light.
        double expected = Math.min(brightest, light * usual);
        boolean isClipped = usual >= brightest - CODEC_LEVELS && frame.level(x, y) > expected;
        double change = known.contains(x, y) && !isClipped ? frame.level(x, y) - expected : 0;
        levels[y * frame.width() + x] =
            (short) Math.max(0, Math.min(2 * PLATE_LEVEL - 1, PLATE_LEVEL + Math.round(change)));
      }
    }
    return Frame.of(frame.width(), frame.height(), levels);
  }

  /**
   * Whether an object in a subtracted frame may be a residue: within a codec's noise, or on
   * background edges stronger than itself.
   */
  public boolean mayHaveLeft(NetworkObject detected, Shift shift) {
    WormMaps maps = detected.maps();
    double reach = 1.5 * maps.binning();
    double[] steps =
        Arrays.stream(detected.pixels())
            .mapToDouble(
                pixel -> {
                  double x = maps.frameX(pixel) - shift.x();
                  double y = maps.frameY(pixel) - shift.y();
                  return Math.hypot(
                      median.sample(x + reach, y) - median.sample(x - reach, y),
                      median.sample(x, y + reach) - median.sample(x, y - reach));
                })
            .toArray();
    return detected.contrast() < Math.max(CODEC_LEVELS, Quantiles.median(steps));
  }

  /** The median ratio of a frame to it. */
  private double lightOf(Frame frame, Shift shift) {
    return Quantiles.median(
        IntStream.range(0, LIGHT_SAMPLES * LIGHT_SAMPLES)
            .mapToDouble(
                i -> {
                  int x = i % LIGHT_SAMPLES * frame.width() / LIGHT_SAMPLES;
                  int y = i / LIGHT_SAMPLES * frame.height() / LIGHT_SAMPLES;
                  return (1 + frame.level(x, y))
                      / (1 + median.sample(x - shift.x(), y - shift.y()));
                })
            .toArray());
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

  /** The summed fourth power of the difference, which favours one object over a change of light. */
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
