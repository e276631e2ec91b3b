package org.wormbench.imaging.skeleton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wormbench.imaging.Bitmap;

/** The cheapest paths within a mask. Its pixels are numbered in order, and called nodes. */
final class GeodesicPaths {
  private static final int NEIGHBOURS = 8;
  private static final float[] STEPS = {1, 1, 1, 1, 1.414f, 1.414f, 1.414f, 1.414f};

  private final int[] pixels;

  /** For each node, its eight neighbours; itself where the mask ends. */
  private final int[] neighbours;

  private final float[] reached;
  private final int[] previous;

  GeodesicPaths(Bitmap mask) {
    int stride = mask.width();
    pixels = mask.pixels();
    int[] nodes = new int[mask.bits().length];
    for (int node = 0; node < pixels.length; node++) {
      nodes[pixels[node]] = node;
    }
    int[] dx = {-1, 1, 0, 0, -1, 1, -1, 1};
    int[] dy = {0, 0, -1, 1, -1, -1, 1, 1};
    neighbours = new int[NEIGHBOURS * pixels.length];
    for (int node = 0; node < pixels.length; node++) {
      int x = pixels[node] % stride;
      int y = pixels[node] / stride;
      for (int k = 0; k < NEIGHBOURS; k++) {
        neighbours[NEIGHBOURS * node + k] =
            mask.has(x + dx[k], y + dy[k]) ? nodes[pixels[node] + dy[k] * stride + dx[k]] : node;
      }
    }
    reached = new float[pixels.length];
    previous = new int[pixels.length];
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
    int[] queue = new int[Integer.highestOneBit(pixels.length) << 1];
    int wrap = queue.length - 1;
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = queue[head & wrap];
      waiting[node] = false;
      for (int k = 0; k < NEIGHBOURS; k++) {
        int next = neighbours[NEIGHBOURS * node + k];
        float total = reached[node] + STEPS[k] * cost[next];
        if (total < reached[next]) {
          reached[next] = total;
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
