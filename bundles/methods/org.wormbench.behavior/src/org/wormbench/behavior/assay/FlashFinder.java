package org.wormbench.behavior.assay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.SampleRate;

/** Finds flashes in the brightness of a recording's frames. */
public final class FlashFinder {
  /** A flash rises within this many frames, as it may begin during an exposure. */
  private static final int RISE_FRAMES = 2;

  /**
   * It rises by at least this share of the brightness, this many grey levels, and this many times
   * the usual change.
   */
  private static final double LEAST_SHARE = 0.04;

  private static final double LEAST_LEVELS = 3;
  private static final double LEAST_CHANGES = 10;

  /**
   * The brightness before it is the median of so many frames, so that one dark frame makes no
   * flash.
   */
  private static final int BASELINE_FRAMES = 5;

  /** Flashes that follow within this many seconds are the pulses of one stimulus. */
  private static final double PULSE_GAP_SECONDS = 0.5;

  private FlashFinder() {}

  /** Takes each frame's time and brightness. A flash lasts until half of its rise is lost. */
  public static List<Stimulus> in(double[] seconds, double[] levels) {
    double usual = Quantiles.median(SampleRate.steps(levels).map(Math::abs).toArray());
    List<Stimulus> flashes = new ArrayList<>();
    int frame = BASELINE_FRAMES;
    while (frame < levels.length) {
      double before = Quantiles.median(Arrays.copyOfRange(levels, frame - BASELINE_FRAMES, frame));
      double least = Math.max(LEAST_LEVELS, Math.max(LEAST_SHARE * before, LEAST_CHANGES * usual));
      int end = frame + 1;
      if (Math.min(levels[frame] - before, levels[frame] - levels[frame - RISE_FRAMES]) >= least) {
        double half =
            (before + Math.max(levels[frame], levels[Math.min(end, levels.length - 1)])) / 2;
        while (end < levels.length && levels[end] > half) {
          end++;
        }
        add(flashes, seconds[frame], seconds[Math.min(end, levels.length - 1)]);
      }
      frame = end;
    }
    return flashes;
  }

  private static void add(List<Stimulus> flashes, double from, double to) {
    int last = flashes.size() - 1;
    if (last >= 0 && from - flashes.get(last).endSeconds() < PULSE_GAP_SECONDS) {
      flashes.set(last, new Stimulus(flashes.get(last).seconds(), to));
    } else {
      flashes.add(new Stimulus(from, to));
    }
  }
}
