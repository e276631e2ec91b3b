package org.wormbench.segmentation.time;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.signal.Sorted;

/**
 * Frames of one size from all over a recording, and how far the plate has moved in each.
 *
 * @param frames fewer than three tell nothing of what stays put
 */
public record RegisteredFrames(
    PlateRegistration registration, List<Frame> frames, List<Shift> shifts) {
  private static final int MOST_FRAMES = 9;
  private static final int LEAST_FRAMES = 3;

  /** An end has stirred if other frames keep less than this share of its contrast. */
  private static final double STIRRED = 0.5;

  /** Noise alone may do that to an object that stands out from it by less than this factor. */
  private static final double CLEAR = 5;

  /** Registers some of at least one sample. */
  public static RegisteredFrames of(List<Frame> samples) {
    PlateRegistration registration = new PlateRegistration(samples.get(samples.size() / 2));
    List<Frame> frames =
        Sorted.spread(samples.stream().filter(registration::fits).toList(), MOST_FRAMES);
    // Crops that follow a worm have sizes of their own, and share no background.
    boolean crops = 2 * samples.stream().filter(registration::fits).count() <= samples.size();
    return crops
        ? new RegisteredFrames(registration, List.of(), List.of())
        : new RegisteredFrames(
            registration, frames, frames.parallelStream().map(registration::shiftOf).toList());
  }

  /** Whether there are frames enough to tell what stays put. */
  public boolean areEnough() {
    return frames.size() >= LEAST_FRAMES;
  }

  /** How far the plate has moved in any frame. It is measured only if a sample has moved. */
  public Shift shiftOf(Frame frame) {
    int known = frames.indexOf(frame);
    if (known >= 0) {
      return shifts.get(known);
    }
    return registration.fits(frame) && !shifts.stream().allMatch(Shift.NONE::equals)
        ? registration.shiftOf(frame)
        : Shift.NONE;
  }

  /**
   * The share of an object's contrast that nearly every other frame has too: from 0 for one that
   * moves on to 1 for one that never stirs. Without frames to compare with, 0.
   *
   * @param shift that of the frame in which it was seen
   */
  public double stillness(NetworkObject detected, Frame frame, Shift shift) {
    if (!areEnough() || !registration.fits(frame)) {
      return 0;
    }
    double[] shares =
        IntStream.range(0, frames.size())
            .filter(i -> !frames.get(i).equals(frame))
            .mapToDouble(
                i -> {
                  double onPlate = detected.presenceIn(frames.get(i), shifts.get(i).minus(shift));
                  // Text, and dust on the camera, stay put in the image when the plate moves.
                  return shifts.get(i).equals(shift)
                      ? onPlate
                      : Math.max(onPlate, detected.presenceIn(frames.get(i), Shift.NONE));
                })
            .toArray();
    return Math.max(0, Math.min(1, Quantiles.of(shares, 0.2)));
  }

  /** Whether other frames lack one of an object's ends, as when a resting worm swings its head. */
  public boolean hasStirringEnd(NetworkObject detected, Frame frame, Shift shift) {
    return areEnough()
        && registration.fits(frame)
        && detected.contrastOverNoise() > CLEAR
        && detected.ends().stream().anyMatch(end -> stillness(end, frame, shift) < STIRRED);
  }

  /**
   * The part of the reference that all of these show. Nothing if that is all of it, or if a stage
   * has moved so far that they share little.
   */
  Optional<Box> commonView() {
    Box whole = Plane.whole(frames.get(0));
    DoubleSummaryStatistics across = shifts.stream().mapToDouble(Shift::x).summaryStatistics();
    DoubleSummaryStatistics down = shifts.stream().mapToDouble(Shift::y).summaryStatistics();
    return Optional.of(
            new Box(
                (int) -across.getMin(),
                (int) -down.getMin(),
                whole.width() - (int) (across.getMax() - across.getMin()),
                whole.height() - (int) (down.getMax() - down.getMin())))
        .filter(part -> !part.equals(whole) && 2 * whole.overlap(part) > whole.overlap(whole));
  }

  /** The median image, binned by some factor. */
  public Plane median(int binning) {
    return ranked(
        frame -> Plane.binned(frame, Plane.whole(frame), binning), binning, frames.size() / 2);
  }

  /** The second least worm-like value of each pixel, which removes even a slow worm. */
  public Plane emptiest(int binning, int polarity) {
    return ranked(
        frame -> Plane.binned(frame, Plane.whole(frame), binning),
        binning,
        polarity > 0 ? 1 : frames.size() - 2);
  }

  /**
   * A per-pixel order statistic of the registered frames.
   *
   * @param image makes a frame's image, binned by {@code binning}
   */
  Plane ranked(Function<Frame, Plane> image, int binning, int rank) {
    return Cv.ranked(
        IntStream.range(0, frames.size())
            .mapToObj(i -> aligned(image.apply(frames.get(i)), shifts.get(i), binning))
            .iterator(),
        rank);
  }

  private static Plane aligned(Plane image, Shift shift, int binning) {
    if (shift.equals(Shift.NONE)) {
      return image;
    }
    Plane moved = new Plane(image.width(), image.height());
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        moved.values()[y * image.width() + x] =
            (float) image.sample(x + shift.x() / binning, y + shift.y() / binning);
      }
    }
    return moved;
  }
}
