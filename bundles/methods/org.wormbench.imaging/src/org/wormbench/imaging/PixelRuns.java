package org.wormbench.imaging;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.signal.UnionFind;

/**
 * A set of pixels as runs along its rows, joined through 8 neighbours by union-find. Its cost goes
 * with the set's area, and not with the image's.
 */
public final class PixelRuns {
  /** Where each run starts in the list of pixels; the last entry is the number of pixels. */
  private final int[] starts;

  /** For each run, an earlier one of its part, or itself. */
  private final int[] parents;

  private final int count;
  private boolean hasHole;

  /** Takes the indices of some pixels, in order, in an image of some width. */
  public PixelRuns(int[] pixels, int stride) {
    starts = new int[pixels.length + 1];
    int runs = 0;
    for (int i = 0, rowEnd = 0; i < pixels.length; i++) {
      if (pixels[i] >= rowEnd || pixels[i] != pixels[i - 1] + 1) {
        starts[runs++] = i;
        rowEnd = (pixels[i] / stride + 1) * stride;
      }
    }
    count = runs;
    starts[count] = pixels.length;
    parents = new int[count];
    for (int run = 0, above = 0; run < count; run++) {
      parents[run] = run;
      int rowStart = pixels[starts[run]] / stride * stride;
      int from = Math.max(rowStart, pixels[starts[run]] - 1) - stride;
      int to = Math.min(rowStart + stride - 1, pixels[starts[run + 1] - 1] + 1) - stride;
      while (pixels[starts[above + 1] - 1] < from) {
        above++;
      }
      for (int other = above; pixels[starts[other]] <= to; other++) {
        join(run, other);
      }
    }
  }

  private void join(int one, int other) {
    int first = UnionFind.root(parents, one);
    int second = UnionFind.root(parents, other);
    hasHole |= first == second;
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** Whether the set encloses any pixel, as it does where its runs form a cycle. */
  public boolean hasHole() {
    return hasHole;
  }

  /** For each connected part, its places in the list of pixels, in order. */
  public List<int[]> parts() {
    int[] sizes = new int[count];
    for (int run = 0; run < count; run++) {
      sizes[UnionFind.root(parents, run)] += starts[run + 1] - starts[run];
    }
    int[][] byRoot = new int[count][];
    List<int[]> parts = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      int root = UnionFind.root(parents, run);
      if (root == run) {
        byRoot[run] = new int[sizes[run]];
        parts.add(byRoot[run]);
      }
      int[] part = byRoot[root];
      for (int i = starts[run]; i < starts[run + 1]; i++) {
        part[part.length - sizes[root]--] = i;
      }
    }
    return parts;
  }
}
