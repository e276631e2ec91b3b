package org.wormbench.detection.rcnn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.network.Extent;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Reads the region proposal network's part of one image's map, and scores it. Its objectness is
 * trained to peak at each object's centre, so that two which overlap are proposed apart.
 */
public record RegionProposals(List<AnchorBox> anchors, Extent extent, float[] map) {
  /** Added to each logit, as nearly every anchor is background. */
  private static final double PRIOR = -4;

  private static final double LEAST_LOGIT = -3;
  private static final double MOST_IOU = 0.7;

  /** A peak's standard deviation is this share of its object's side, but at least half a cell. */
  private static final double PEAK_SHARE = 0.11;

  /** Anchors with a lower target are not asked for a box. */
  private static final double REGRESSED = 0.15;

  /** Background anchors below this logit are left out of the loss. */
  private static final double SETTLED = -7;

  private int cells() {
    return extent.width() * extent.height();
  }

  /** At most so many regions, the likeliest first. They have no class. */
  public List<ObjectBox> best(int most) {
    List<ObjectBox> found = new ArrayList<>();
    for (int anchor = 0; anchor < anchors.size(); anchor++) {
      int start = anchor * RcnnGraphs.ANCHOR_CHANNELS * cells();
      AnchorBox shape = anchors.get(anchor);
      // Eggs may lie in neighbouring cells.
      boolean tiny = shape.isTiny();
      for (int cell = 0; cell < cells(); cell++) {
        if (map[start + cell] + PRIOR > LEAST_LOGIT && (tiny || isPeak(start, cell))) {
          Bounds proposed =
              BoxOffsets.apply(
                  shape.in(cell % extent.width(), cell / extent.width()),
                  map,
                  start + cells() + cell,
                  cells());
          found.add(new ObjectBox("", proposed, logistic(map[start + cell] + PRIOR)));
        }
      }
    }
    return NonMaxSuppression.hard(found, MOST_IOU, most);
  }

  private boolean isPeak(int start, int cell) {
    Box around =
        new Box(cell % extent.width(), cell / extent.width(), 1, 1)
            .grown(1)
            .clipped(extent.width(), extent.height());
    for (int y = around.y(); y < around.y() + around.height(); y++) {
      for (int x = around.x(); x < around.x() + around.width(); x++) {
        if (map[start + y * extent.width() + x] > map[start + cell]) {
          return false;
        }
      }
    }
    return true;
  }

  private static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /**
   * Returns the loss, and sets its gradient for the map. That of objectness is the quality focal
   * loss of Li et al. 2020.
   */
  public double loss(TrainingCrop example, float[] gradient) {
    float[] targets = new float[anchors.size() * cells()];
    int[] owners = new int[targets.length];
    double[] masses = new double[example.marks().size()];
    Arrays.setAll(masses, i -> raise(example.marks().get(i).bounds(), i, targets, owners));
    double loss = 0;
    for (int i = 0; i < targets.length; i++) {
      int cell = i % cells();
      int at = (i - cell) * RcnnGraphs.ANCHOR_CHANNELS + cell;
      double target = targets[i];
      if (target > 0 || map[at] + PRIOR > SETTLED) {
        Bounds anchor = anchors.get(i / cells()).in(cell % extent.width(), cell / extent.width());
        // An egg has few anchors and an adult many, and each should count about as much.
        double weight =
            target > 0
                ? 3 / Math.sqrt(masses[owners[i]])
                : isUnsure(example, anchor, anchors.get(i / cells())) ? 0 : 1;
        loss += focal(at, target, weight, gradient);
        if (target > REGRESSED) {
          loss +=
              BoxOffsets.loss(
                  anchor,
                  example.marks().get(owners[i]).bounds(),
                  0.5 * target / masses[owners[i]],
                  map,
                  gradient,
                  at + cells(),
                  cells());
        }
      }
    }
    return loss;
  }

  private static boolean isUnsure(TrainingCrop example, Bounds anchor, AnchorBox shape) {
    if (example.unlabelled().contains(shape.isTiny() ? ObjectBox.EGG : ObjectBox.WORM)) {
      return true;
    }
    for (Bounds unsure : example.unsure()) {
      if (unsure.contains(anchor.centreX(), anchor.centreY())) {
        return true;
      }
    }
    return false;
  }

  private double focal(int at, double target, double weight, float[] gradient) {
    double logit = map[at] + PRIOR;
    double likely = logistic(logit);
    double entropy = Math.max(logit, 0) - target * logit - Math.log(Math.max(likely, 1 - likely));
    double miss = likely - target;
    gradient[at] = (float) (weight * miss * (miss * miss + 2 * likely * (1 - likely) * entropy));
    return weight * miss * miss * entropy;
  }

  /**
   * Adds a Gaussian target peak for one object to the anchors of about its shape, and returns its
   * sum.
   */
  private double raise(Bounds object, int owner, float[] targets, int[] owners) {
    AnchorBox shape = AnchorBox.of(object);
    double best = shape.likeness(anchors.get(shape.nearest(anchors)));
    double[] across = bell(object.centreX(), object.width(), extent.width());
    double[] down = bell(object.centreY(), object.height(), extent.height());
    double mass = 0;
    for (int anchor = 0; anchor < anchors.size(); anchor++) {
      double height = shape.likeness(anchors.get(anchor)) / best;
      for (int y = 0; y < down.length && height > 0.6; y++) {
        for (int x = 0; x < across.length && down[y] > 0; x++) {
          float target = (float) (height * down[y] * across[x]);
          int at = anchor * cells() + y * across.length + x;
          mass += target;
          owners[at] = target > targets[at] ? owner : owners[at];
          targets[at] = Math.max(targets[at], target);
        }
      }
    }
    return mass;
  }

  /**
   * A Gaussian over a row of cells that is 1 in the cell of its centre, and 0 where it is faint.
   */
  private static double[] bell(double centrePx, double sizePx, int count) {
    double centre = centrePx / RcnnGraphs.STRIDE - 0.5;
    double spread = Math.max(0.5, PEAK_SHARE * sizePx / RcnnGraphs.STRIDE);
    double nearest = Math.max(0, Math.min(count - 1, Math.rint(centre))) - centre;
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                Math.exp((nearest * nearest - (i - centre) * (i - centre)) / (2 * spread * spread)))
        .map(value -> value < 0.05 ? 0 : value)
        .toArray();
  }
}
