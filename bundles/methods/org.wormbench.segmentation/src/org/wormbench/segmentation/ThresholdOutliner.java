package org.wormbench.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.PixelRuns;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.RaisedPixels;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.imaging.segment.SparseTopHat;
import org.wormbench.imaging.segment.TopHatImage;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.segmentation.time.StillClutter;

/**
 * The fast path that runs on every frame. It proposes objects from a coarse top-hat image without
 * the still clutter, and outlines each in a fine one, at a share of its own contrast.
 *
 * @param palest the contrast of the palest worm that is known
 * @param blank the pixels that a tracker has set to zero, which are painted over in the frame
 * @param roughClutter the clutter at the pixels of the coarse image
 */
record ThresholdOutliner(
    WormType type,
    double palest,
    Frame frame,
    Optional<Bitmap> blank,
    StillClutter clutter,
    StillClutter roughClutter) {
  /**
   * The worm is at least this wide in the rough and in the fine image, unless it is in the frame.
   */
  static final double ROUGH_WIDTH_PX = 2.5;

  static final double FINE_WIDTH_PX = 6;

  /** The outline lies at this share of the body's contrast: low, to keep the pale tips. */
  static final double OUTLINE = 0.35;

  /** An outline that leaves more of its proposal than this may have left a paler worm. */
  private static final double LEAST_COVERED = 0.5;

  /** A second object with this share of it may be a neighbour, or a part of the same worm. */
  private static final double LEAST_PIECE = 0.1;

  /** A candidate object in the coarse image. */
  record Proposal(Blob blob, int binning, int stride) {
    Box box() {
      Box box = blob.box();
      return new Box(
          box.x() * binning, box.y() * binning, box.width() * binning, box.height() * binning);
    }

    ObjectTraits traits() {
      return ObjectTraits.of(blob, binning);
    }
  }

  /** Every object that may be a worm, a part of one, or several. */
  List<Proposal> proposals() {
    int binning = type.binningTo(ROUGH_WIDTH_PX);
    SparseTopHat rough =
        SparseTopHat.of(
            frame, binning, type.polarity(), type.widthPx(), noise -> threshold(palest, noise));
    double leastArea = WormType.LEAST_AREA_SHARE * type.areaPx() / (binning * binning);
    return Blob.find(
            roughClutter.removedFrom(rough.raised(), rough.grid(), rough.threshold()),
            Math.max(3, leastArea))
        .stream()
        .map(blob -> new Proposal(blob, binning, rough.raised().width()))
        .toList();
  }

  private static double threshold(double contrast, double noise) {
    return Math.max(OUTLINE * contrast, 2.5 * noise);
  }

  private TopHatImage fineAround(Box box) {
    return TopHatImage.of(
        frame,
        box.grown((int) (3 * type.widthPx())).clipped(frame.width(), frame.height()),
        type.binningTo(FINE_WIDTH_PX),
        type.polarity(),
        type.widthPx());
  }

  /** Nothing unless the proposal is one object that lies wholly within its window. */
  Optional<OutlinedObject> outline(Proposal proposal) {
    TopHatImage fine = fineAround(proposal.box());
    // Binning has lowered the proposal's level.
    double threshold = threshold(Math.max(palest, proposal.blob().level()), fine.noise());
    double area = proposal.traits().areaPx() / (fine.factor() * fine.factor());
    RaisedPixels raised =
        clutter
            .within(fine.window())
            .removedFrom(RaisedPixels.of(fine.height(), threshold), fine.grid(), threshold);
    List<Blob> blobs =
        Blob.find(raised, LEAST_PIECE * area).stream()
            .filter(blob -> shares(proposal, blob, fine, LEAST_PIECE * area / 2))
            .toList();
    if (blobs.size() != 1
        || blobs.get(0).area() < LEAST_COVERED * area
        || !proposal
            .box()
            .grown((int) (2 * type.widthPx()))
            .encloses(fine.toFrame(blobs.get(0).box()))) {
      return Optional.empty();
    }
    Blob body = blobs.get(0);
    return Optional.of(
        new OutlinedObject(
            ObjectTraits.of(body, fine.factor()), () -> mask(body.pixels(), fine, threshold)));
  }

  /** Whether more than so many pixels of a fine blob lie on a proposal. */
  private static boolean shares(Proposal proposal, Blob blob, TopHatImage fine, double least) {
    int stride = fine.height().width();
    int[] pixels = blob.pixels();
    int count = 0;
    for (int i = 0; i < pixels.length && count <= least; i++) {
      int x = (fine.window().x() + pixels[i] % stride * fine.factor()) / proposal.binning();
      int y = (fine.window().y() + pixels[i] / stride * fine.factor()) / proposal.binning();
      count +=
          Arrays.binarySearch(proposal.blob().pixels(), y * proposal.stride() + x) >= 0 ? 1 : 0;
    }
    return count > least;
  }

  /**
   * Outlines what the network has seen as a proposal would be, so that a worm keeps its size from
   * frame to frame. Tracks and dirt that touch it are cut off, and faint gaps are closed.
   */
  WormMask outline(NetworkObject detected) {
    TopHatImage fine = fineAround(detected.box());
    WormMaps maps = detected.maps();
    Plane near = Cv.dilate(detected.bitmap(), 3).toPlane();
    float[] values = fine.height().values();
    double[] bodies = new double[values.length];
    boolean[] cores = new boolean[values.length];
    PixelGrid grid = fine.grid();
    PixelGrid own = detected.grid();
    for (int i = 0; i < values.length; i++) {
      double x = grid.frameX(i);
      double y = grid.frameY(i);
      if (own.sample(near, x, y) > 0.5) {
        bodies[i] = maps.at(maps.body(), x, y);
        cores[i] = bodies[i] > 0.5 && maps.at(maps.midline(), x, y) > 0.25;
      }
    }
    double level =
        Quantiles.of(
            IntStream.range(0, values.length)
                .filter(i -> bodies[i] > 0.2)
                .mapToDouble(i -> values[i])
                .toArray(),
            0.75);
    double threshold = threshold(level, fine.noise());
    return mask(
        IntStream.range(0, values.length)
            .filter(i -> cores[i] || bodies[i] > 0.1 && values[i] > threshold)
            .toArray(),
        fine,
        threshold);
  }

  /**
   * With its cut-off ends, and its slits filled: a translucent worm may be pale along its middle.
   */
  private WormMask mask(int[] pixels, TopHatImage fine, double threshold) {
    Bitmap body = new Bitmap(fine.height().width(), fine.height().height());
    for (int pixel : pixels) {
      body.bits()[pixel] = 1;
    }
    PixelGrid grid = fine.grid();
    if (clutter.within(fine.window()).height().isPresent()
        && Arrays.stream(pixels).anyMatch(i -> clutter.at(grid.frameX(i), grid.frameY(i)) > 0)) {
      new CutOffEnds(type, fine, clutter.removedFrom(fine, threshold), threshold).joinTo(body);
    }
    if (new PixelRuns(body.pixels(), body.width()).hasHole()) {
      Bitmap holes = Cv.holes(body);
      byte[] closed = Cv.close(body, (int) (0.6 * type.widthPx() / fine.factor()) | 1).bits();
      for (int i = 0; i < closed.length; i++) {
        body.bits()[i] |= (byte) (closed[i] & holes.bits()[i]);
      }
    }
    return MaskUpsampling.mask(body, fine, threshold, blank);
  }
}
