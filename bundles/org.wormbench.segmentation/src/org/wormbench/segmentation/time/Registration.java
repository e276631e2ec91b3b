package org.wormbench.segmentation.time;

import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Shift;

/** Measures how far the plate has moved since one frame. Any thread may use it. */
public final class Registration {
  private static final int SIDE_PX = 256;
  private static final int CELLS = 4;

  /** A shift is believed if it explains this many cells far better, which one worm cannot. */
  private static final int LEAST_CELLS = 5;

  private static final double FAR_BETTER = 0.55;

  private final Box whole;
  private final int binning;
  private final Plane reference;

  /** Takes the frame from which shifts are counted. */
  public Registration(Frame frame) {
    whole = Plane.whole(frame);
    binning = 1 + (Math.max(frame.width(), frame.height()) - 1) / SIDE_PX;
    reference = detail(frame);
  }

  /** Whether a frame has the reference's size. */
  public boolean fits(Frame frame) {
    return whole.equals(Plane.whole(frame));
  }

  /** The high-pass image, compressed so that many faint marks outweigh one dark worm. */
  private Plane detail(Frame frame) {
    Plane image = Cv.blur(Plane.binned(frame, whole, binning), 0.8);
    float[] mean = Cv.boxMean(image, 9).values();
    for (int i = 0; i < mean.length; i++) {
      float value = image.values()[i] - mean[i];
      image.values()[i] = value / (float) Math.sqrt(1 + Math.abs(value));
    }
    return image;
  }

  /** The shift of a frame that fits; none unless the plate itself shows one. */
  public Shift shiftOf(Frame frame) {
    if (Math.min(reference.width(), reference.height()) < 4 * CELLS) {
      return Shift.NONE;
    }
    Plane image = detail(frame);
    Shift shift = Cv.phaseShift(reference, image);
    long explained =
        shift.length() > 0.4
            ? IntStream.range(0, CELLS * CELLS).filter(cell -> explains(shift, image, cell)).count()
            : 0;
    return explained >= LEAST_CELLS
        ? new Shift(shift.x() * binning, shift.y() * binning)
        : Shift.NONE;
  }

  private boolean explains(Shift shift, Plane image, int cell) {
    int width = image.width() / CELLS;
    int height = image.height() / CELLS;
    double unshifted = 0;
    double shifted = 0;
    for (int y = cell / CELLS * height; y < (cell / CELLS + 1) * height; y += 2) {
      for (int x = cell % CELLS * width; x < (cell % CELLS + 1) * width; x += 2) {
        if (image.contains(x + shift.x(), y + shift.y())) {
          double before = reference.at(x, y);
          double after = image.sample(x + shift.x(), y + shift.y());
          unshifted += (image.at(x, y) - before) * (image.at(x, y) - before);
          shifted += (after - before) * (after - before);
        }
      }
    }
    return shifted < FAR_BETTER * FAR_BETTER * unshifted;
  }
}
