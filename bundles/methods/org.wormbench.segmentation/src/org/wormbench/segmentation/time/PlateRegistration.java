package org.wormbench.segmentation.time;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Shift;

/** Measures how far the plate has moved since one frame. Any thread may use it. */
public final class PlateRegistration {
  private static final int SIDE_PX = 256;
  private static final int CELLS = 8;

  /** A shift is believed if it explains so many cells far better, */
  private static final int LEAST_CELLS = 6;

  /** and they lie in so many of the 16 blocks of four cells, which one worm's do not. */
  private static final int LEAST_BLOCKS = 5;

  /** That is with this share of the squared difference. */
  private static final double FAR_BETTER = 0.45;

  private final Box whole;
  private final int binning;
  private final Plane reference;

  /** Takes the frame from which shifts are counted. */
  public PlateRegistration(Frame frame) {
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
    if (Math.min(reference.width(), reference.height()) < 2 * CELLS) {
      return Shift.NONE;
    }
    Plane image = detail(frame);
    Shift shift = Cv.phaseShift(reference, image);
    return shift.length() > 0.4 && isBelieved(shift, image)
        ? new Shift(shift.x() * binning, shift.y() * binning)
        : Shift.NONE;
  }

  private boolean isBelieved(Shift shift, Plane image) {
    double[] ratios =
        IntStream.range(0, CELLS * CELLS)
            .mapToDouble(cell -> errorRatio(shift, image, cell))
            .toArray();
    int[] explained =
        IntStream.range(0, ratios.length).filter(cell -> ratios[cell] < FAR_BETTER).toArray();
    long blocks =
        Arrays.stream(explained)
            .map(cell -> cell / (2 * CELLS) * CELLS + cell % CELLS / 2)
            .distinct()
            .count();
    long against = Arrays.stream(ratios).filter(ratio -> ratio > 1 / FAR_BETTER).count();
    return explained.length >= Math.max(LEAST_CELLS, against) && blocks >= LEAST_BLOCKS;
  }

  /** A cell's squared difference from the reference with a shift, over that without. */
  private double errorRatio(Shift shift, Plane image, int cell) {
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
    return shifted / unshifted;
  }
}
