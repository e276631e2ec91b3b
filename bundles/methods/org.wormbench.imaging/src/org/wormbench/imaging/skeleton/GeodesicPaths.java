package org.wormbench.imaging.skeleton;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cheapest paths within a mask. Its pixels are numbered in order, and called nodes. */
final class GeodesicPaths {
  private static final int NEIGHBOURS = 8;
  private static final float[] STEPS = {1, 1, 1, 1, 1.414f, 1.414f, 1.414f, 1.414f};

  /**
   * Which neighbours lie above a pixel, from left to right, and which the pixel is to each of
   * those.
   */
  private static final int[] UPWARD = {4, 2, 5};

  private static final int[] DOWNWARD = {7, 3, 6};

  private final int[] pixels;

  /** For each node, its eight neighbours; itself where the mask ends. */
  private final int[] neighbours;

  private final float[] reached;
  private final int[] previous;

  /** Takes the indices of a mask's pixels, in order, and its width. */
  GeodesicPaths(int[] pixels, int stride) {
    this.pixels = pixels;
    neighbours = new int[NEIGHBOURS * pixels.length];
    for (int node = 0, above = 0; node < pixels.length; node++) {
      Arrays.fill(neighbours, NEIGHBOURS * node, NEIGHBOURS * (node + 1), node);
      int x = pixels[node] % stride;
      if (x > 0 && node > 0 && pixels[node - 1] == pixels[node] - 1) {
        connect(node, 0, node - 1, 1);
      }
      int up = pixels[node] - stride;
      while (pixels[above] < up - 1) {
        above++;
      }
      for (int other = above; other < node && pixels[other] <= up + 1; other++) {
        int aside = pixels[other] - up;
        if (x + aside >= 0 && x + aside < stride) {
          connect(node, UPWARD[aside + 1], other, DOWNWARD[aside + 1]);
        }
      }
    }
    reached = new float[pixels.length];
    previous = new int[pixels.length];
  }

  private void connect(int node, int way, int other, int wayBack) {
    neighbours[NEIGHBOURS * node + way] = other;
    neighbours[NEIGHBOURS * other + wayBack] = node;
  }

  /** The path that keeps farthest from the edge, between the two most distant pixels. */
  int[] ridge() {
    float[] depth = depths();
    float[] even = new float[pixels.length];
    float[] shallow = new float[pixels.length];
    int deepest = 0;
    for (int node = 0; node < pixels.length; node++) {
      even[node] = 1;
      shallow[node] = 1 / (depth[node] * depth[node]);
      deepest = shallow[node] < shallow[deepest] ? node : deepest;
    }
    int oneEnd = search(deepest, even);
    int otherEnd = search(oneEnd, even);
    search(oneEnd, shallow);
    return IntStream.iterate(otherEnd, node -> node >= 0, node -> previous[node])
        .map(node -> pixels[node])
        .toArray();
  }

  /** How far each node is from the outside, by a chamfer pass in each direction. */
  private float[] depths() {
    float[] depth = new float[pixels.length];
    Arrays.fill(depth, pixels.length);
    for (int i = 0; i < 2 * pixels.length; i++) {
      int node = i < pixels.length ? i : 2 * pixels.length - 1 - i;
      for (int k = 0; k < NEIGHBOURS; k++) {
        int next = neighbours[NEIGHBOURS * node + k];
        float through = STEPS[k] + (next == node ? 0 : depth[next]);
        depth[node] = through < depth[node] ? through : depth[node];
      }
    }
    return depth;
  }

  /**
   * Finds the cheapest way to each node, and returns the one that costs most. A worm is so narrow
   * that a plain queue, which may visit a node twice, is faster than Dijkstra's sorted one.
   */
  private int search(int start, float[] cost) {
    Arrays.fill(reached, Float.MAX_VALUE);
    reached[start] = 0;
    previous[start] = -1;
    boolean[] waiting = new boolean[pixels.length];
    int[] around = neighbours;
    float[] totals = reached;
    int[] queue = new int[Integer.highestOneBit(pixels.length) << 1];
    int wrap = queue.length - 1;
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head & wrap];
      waiting[node] = false;
      float here = totals[node];
      for (int k = 0; k < NEIGHBOURS; k++) {
        int next = around[NEIGHBOURS * node + k];
        float total = here + STEPS[k] * cost[next];
        if (total < totals[next]) {
          totals[next] = total;
          previous[next] = node;
          if (!waiting[next]) {
            waiting[next] = true;
            queue[tail++ & wrap] = next;
          }
        }
      }
    }
    int farthest = start;
    for (int node = 0; node < reached.length; node++) {
      farthest =
          reached[node] < Float.MAX_VALUE && reached[node] >= reached[farthest] ? node : farthest;
    }
    return farthest;
  }
}
