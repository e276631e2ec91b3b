package org.wormbench.detection.rcnn;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.network.GraphBuilder;

/**
 * The two network graphs. The backbone's map has a cell for every four pixels. Its first channels
 * are the region proposal network's, and the others are the features that the head pools.
 */
public final class RcnnGraphs {
  /** The pixels along the side of a cell. */
  public static final int STRIDE = 4;

  /** An image's sides must be multiples of this. */
  public static final int GRID = 32;

  /** The side of an image to train on. */
  public static final int CROP = 256;

  /** The number of anchors in each cell. */
  public static final int ANCHORS = 6;

  /** For each anchor: its objectness, and four offsets. */
  static final int ANCHOR_CHANNELS = 5;

  static final int PROPOSAL_CHANNELS = ANCHORS * ANCHOR_CHANNELS;
  static final int FEATURES = 22;

  /** A region's features, and then its width and its height. */
  public static final Extent REGION = new Extent(FEATURES + 2, 8, 8);

  /** The extent of the backbone's output for a crop. */
  public static final Extent MAP =
      new Extent(PROPOSAL_CHANNELS + FEATURES, CROP / STRIDE, CROP / STRIDE);

  /** The outputs of a head for twins and for a centerline, which follow the others. */
  public static final int TWIN_AND_LINE = 1 + LineOffsets.COUNT;

  private static final double SLOPE = 0.1;

  private RcnnGraphs() {}

  /** A residual network down to a cell for 32 pixels, and a feature pyramid's path back up. */
  public static Graph backbone() {
    GraphBuilder layers = new GraphBuilder(SLOPE);
    String stem = layers.activation(layers.convolution(Graph.INPUT, 16, 5, 2));
    String fine =
        layers.convolution(layers.activation(layers.convolution(stem, 32, 3, 2)), 32, 3, 1);
    Deque<String> levels = new ArrayDeque<>(List.of(fine));
    for (int filters : new int[] {64, 96, 128}) {
      levels.push(
          layers.residual(
              layers.convolution(layers.activation(levels.peek()), filters, 3, 2),
              filters,
              1,
              false));
    }
    String last = levels.pop();
    for (int filters : new int[] {96, 64, 32}) {
      last =
          layers.sum(
              layers.upsample(layers.convolution(layers.activation(last), filters, 3, 1), 2),
              levels.pop());
    }
    layers.convolution(
        layers.activation(layers.convolution(layers.activation(last), 48, 3, 1)),
        MAP.channels(),
        1,
        1);
    return layers.build(CROP);
  }

  /**
   * From a region's features to four offsets, a logit for the background, for each class and for a
   * twin, and a centerline.
   */
  public static Graph head(int classes) {
    GraphBuilder layers = new GraphBuilder(SLOPE);
    String last = layers.activation(layers.convolution(Graph.INPUT, 64, 3, 1));
    last = layers.activation(layers.convolution(last, 80, 3, 2));
    last = layers.activation(layers.dense(last, 256));
    layers.dense(layers.activation(layers.dense(last, 256)), outputs(classes) + TWIN_AND_LINE);
    return layers.build(REGION);
  }

  /** How many values the head gives for a box and its class. */
  public static int outputs(int classes) {
    return BoxOffsets.COUNT + 1 + classes;
  }
}
