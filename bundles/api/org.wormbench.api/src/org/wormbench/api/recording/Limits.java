package org.wormbench.api.recording;

import java.nio.file.Path;
import java.util.Locale;
import org.wormbench.api.InputException;

/** The largest recordings that Wormbench takes. A loader checks a header before it decodes. */
public final class Limits {
  /** The longest side of a frame, in pixels. */
  private static final int MAX_FRAME_SIDE_PX = 8192;

  /** Over nine hours at 30 frames a second. */
  private static final int MAX_FRAMES = 1_000_000;

  private Limits() {}

  /** Throws {@link InputException} if a frame of this size is too large. */
  public static void checkFrameSize(Path source, long width, long height) {
    if (Math.max(width, height) > MAX_FRAME_SIDE_PX) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has frames of %d x %d pixels, past the limit of %,d a side.",
              source,
              width,
              height,
              MAX_FRAME_SIDE_PX),
          "Crop it or scale it down.");
    }
  }

  /** Throws {@link InputException} if these are too many frames. */
  public static void checkFrameCount(Path source, long frames) {
    if (frames > MAX_FRAMES) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%s has more than the limit of %,d frames.", source, MAX_FRAMES),
          "Split it into shorter recordings.");
    }
  }
}
