package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;

/** Finds a worm of known appearance: roughly in the whole frame, then finely around that place. */
record AutoFinder(Appearance worm) implements WormFinder {
  /**
   * The worm is at least this wide in the rough and in the fine image, unless it is in the frame.
   */
  private static final double ROUGH_WIDTH = 2.5;

  private static final double FINE_WIDTH = 6;

  /** The outline lies at this share of the body's contrast: low, to keep the pale tips. */
  private static final double OUTLINE = 0.35;

  private static final double MIN_LIKENESS = 0.02;

  /** A rival is kept if it is this nearly as likely as the best, so that tracking can choose. */
  private static final double RIVAL_SHARE = 0.4;

  private static final int MAX_CANDIDATES = 4;

  /** However little of a worm the edge of the frame leaves, its area counts no more against it. */
  private static final double CUT_OFF_DISTANCE = 5;

  private record Candidate(Blob blob, double likeness) {}

  @Override
  public List<WormMask> find(Frame original) {
    Optional<Unmasked> unmasked = unmasked(original);
    Frame frame = unmasked.map(Unmasked::frame).orElse(original);
    Relief rough = relief(frame, Plane.whole(frame), ROUGH_WIDTH);
    List<Blob> blobs = Blob.find(rough.height(), threshold(worm.contrast(), rough));
    List<Candidate> candidates =
        Gaps.bridge(blobs, rough.height(), wormArea(rough)).stream()
            .map(blob -> new Candidate(blob, likeness(blob, rough)))
            .sorted(Comparator.comparingDouble(candidate -> -candidate.likeness()))
            .limit(MAX_CANDIDATES)
            .toList();
    List<WormMask> masks = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (candidate.likeness()
          >= Math.max(MIN_LIKENESS, RIVAL_SHARE * candidates.get(0).likeness())) {
        outline(frame, unmasked.map(Unmasked::blank), rough, candidate.blob())
            .ifPresent(masks::add);
      }
    }
    return masks;
  }

  @Override
  public List<WormMask> findAll(Frame original) {
    Optional<Unmasked> unmasked = unmasked(original);
    Relief relief =
        Relief.ofWhole(
            unmasked.map(Unmasked::frame).orElse(original),
            factor(FINE_WIDTH),
            worm.polarity(),
            worm.widthPx());
    return new Everything(
            worm, relief, threshold(worm.contrast(), relief), unmasked.map(Unmasked::blank))
        .masks();
  }

  private Optional<Unmasked> unmasked(Frame frame) {
    return worm.masked() ? Optional.of(Unmasked.of(frame)) : Optional.empty();
  }

  private static double threshold(double contrast, Relief relief) {
    return Math.max(OUTLINE * contrast, 2.5 * relief.noise());
  }

  private int factor(double leastWidth) {
    return Math.max(1, (int) (worm.widthPx() / leastWidth));
  }

  private double wormArea(Relief relief) {
    return worm.areaPx() / square(relief.factor());
  }

  private Relief relief(Frame frame, Box window, double leastWidth) {
    return Relief.of(frame, window, factor(leastWidth), worm.polarity(), worm.widthPx());
  }

  /** From 0 to 1, by area, width and contrast. A coil is wider, and a touching object adds area. */
  private double likeness(Blob blob, Relief relief) {
    double area =
        Math.log((double) blob.area() * relief.factor() * relief.factor() / worm.areaPx());
    double width = Math.log(blob.width() * relief.factor() / worm.widthPx());
    double contrast = Math.log(blob.level() / worm.contrast());
    Box around = blob.box().grown(1);
    boolean atEdge =
        !around.equals(around.clipped(relief.height().width(), relief.height().height()));
    double areaDistance = square(area / (area > 0 ? 0.7 : 0.5));
    double distance =
        (atEdge && area < 0 && blob.elongation() > 2
                ? Math.min(areaDistance, CUT_OFF_DISTANCE)
                : areaDistance)
            + square(width / (width > 0 ? 0.6 : 0.35))
            + square(contrast / 0.45);
    Box box = relief.toFrame(blob.box());
    boolean fixed = worm.isFixture(box, relief.factor());
    return Math.exp(-distance / 2) * (fixed ? MIN_LIKENESS / 2 : 1);
  }

  private static double square(double value) {
    return value * value;
  }

  private Optional<WormMask> outline(Frame frame, Optional<Bitmap> blank, Relief rough, Blob seed) {
    Box window =
        rough
            .toFrame(seed.box())
            .grown((int) (3 * worm.widthPx()))
            .clipped(frame.width(), frame.height());
    Relief fine = relief(frame, window, FINE_WIDTH);
    double threshold = threshold(seed.level(), fine);
    Plane height = fine.height();
    Optional<Blob> body =
        Gaps.bridge(Blob.find(height, threshold), height, wormArea(fine)).stream()
            .max(Comparator.comparingInt(blob -> shared(seed, rough, blob, fine)));
    if (body.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Enlargement.mask(filled(body.get(), height, fine.factor()), fine, threshold, blank));
  }

  /** How many pixels of a fine blob lie where the rough image has its seed. */
  private static int shared(Blob seed, Relief rough, Blob blob, Relief fine) {
    int count = 0;
    int[] seedPixels = seed.pixels().clone();
    Arrays.sort(seedPixels);
    int stride = fine.height().width();
    for (int pixel : blob.pixels()) {
      int x = (fine.window().x() + pixel % stride * fine.factor()) / rough.factor();
      int y = (fine.window().y() + pixel / stride * fine.factor()) / rough.factor();
      count += Arrays.binarySearch(seedPixels, y * rough.height().width() + x) >= 0 ? 1 : 0;
    }
    return count;
  }

  /** The blob with its slits filled: a translucent worm may be pale along its middle. */
  private Bitmap filled(Blob blob, Plane plane, int factor) {
    Bitmap body = new Bitmap(plane.width(), plane.height());
    for (int pixel : blob.pixels()) {
      body.bits()[pixel] = 1;
    }
    Bitmap holes = Cv.holes(body);
    if (holes.count() > 0) {
      byte[] closed = Cv.close(body, (int) (0.6 * worm.widthPx() / factor) | 1).bits();
      for (int i = 0; i < closed.length; i++) {
        body.bits()[i] |= (byte) (closed[i] & holes.bits()[i]);
      }
    }
    return body;
  }

  @Override
  public String description() {
    return worm.description();
  }
}
