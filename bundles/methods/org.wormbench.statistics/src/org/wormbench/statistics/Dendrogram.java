package org.wormbench.statistics;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.runtime.Lists;

/**
 * A hierarchical clustering by average linkage, with Euclidean distances.
 *
 * @param leaves the indices of its items, with like ones next to each other
 * @param height the mean distance between its two branches
 * @param branches two, or none for a single item
 */
public record Dendrogram(List<Integer> leaves, double height, List<Dendrogram> branches) {
  /** Clusters one point or more, by following chains of nearest neighbours. */
  public static Dendrogram of(double[][] points) {
    Dendrogram[] clusters = new Dendrogram[points.length];
    Arrays.setAll(clusters, i -> new Dendrogram(List.of(i), 0, List.of()));
    double[][] apart = new double[points.length][];
    Arrays.setAll(
        apart,
        i ->
            Stream.of(points)
                .mapToDouble(other -> MathArrays.distance(points[i], other))
                .toArray());
    Deque<Integer> chain = new ArrayDeque<>();
    while (clusters[0].leaves.size() < points.length) {
      int last = chain.isEmpty() ? 0 : chain.pop();
      int before = chain.isEmpty() ? -1 : chain.element();
      int nearest = before;
      for (int i = 0; i < clusters.length; i++) {
        nearest =
            i != last
                    && clusters[i] != null
                    && (nearest < 0 || apart[last][i] < apart[last][nearest])
                ? i
                : nearest;
      }
      if (nearest == before) {
        chain.pop();
        join(clusters, apart, Math.min(last, before), Math.max(last, before));
      } else {
        chain.push(last);
        chain.push(nearest);
      }
    }
    return clusters[0];
  }

  private static void join(Dendrogram[] clusters, double[][] apart, int kept, int gone) {
    double share =
        clusters[kept].leaves.size()
            / (double) (clusters[kept].leaves.size() + clusters[gone].leaves.size());
    clusters[kept] =
        new Dendrogram(
            Lists.concat(clusters[kept].leaves, clusters[gone].leaves),
            apart[kept][gone],
            List.of(clusters[kept], clusters[gone]));
    clusters[gone] = null;
    for (int i = 0; i < clusters.length; i++) {
      apart[kept][i] = share * apart[kept][i] + (1 - share) * apart[gone][i];
      apart[i][kept] = apart[kept][i];
    }
  }
}
