package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.api.Workers;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.body.search.SweptFrames;

/** Carries the posture on each side of a seam in a path across it, for {@code SeamRepair}. */
final class SeamSearch {
  /** A step that costs more than this is a jump: about three usual steps. */
  private static final double JUMP_COST = 20;

  /** A carried posture has rejoined the path when it is this near, in radians. */
  private static final double REJOINED = 0.06;

  /** It is given up when it has cost this much more than the path, or has gone on this long. */
  private static final double HOPELESS_COST = 500;

  private static final double MAX_SECONDS = 5;

  /** A view next to a jump, and the direction in time that leads across the jump. */
  private record Edge(int view, int direction) {}

  private SeamSearch() {}

  static List<SweptFrames<BodyFit>> carryAcross(
      BlockContext context, List<BodyFit> path, Workers workers) {
    List<Edge> edges = new ArrayList<>();
    for (int view = 1; view < path.size(); view++) {
      if (context.cost(view - 1, path.get(view - 1), view, path.get(view)) > JUMP_COST) {
        edges.add(new Edge(view - 1, 1));
        edges.add(new Edge(view, -1));
      }
    }
    return workers.map(edges.size(), i -> carry(context, path, edges.get(i)));
  }

  /** The fits for the views beyond an edge, nearest first. */
  private static SweptFrames<BodyFit> carry(BlockContext context, List<BodyFit> path, Edge edge) {
    List<List<BodyFit>> carried = new ArrayList<>();
    BodyFit fit = path.get(edge.view());
    double excess = 0;
    for (int view = edge.view() + edge.direction();
        view >= 0
            && view < path.size()
            && excess < HOPELESS_COST
            && context.secondsBetween(edge.view(), view) < MAX_SECONDS;
        view += edge.direction()) {
      int last = view - edge.direction();
      Body start = context.views().get(view).carry(fit.body(), context.views().get(last));
      fit = context.fit(view, start, start, context.secondsBetween(last, view));
      carried.add(List.of(fit));
      if (fit.body().distance(path.get(view).body()) < REJOINED) {
        break;
      }
      excess += context.cost(view, fit) - context.cost(view, path.get(view));
    }
    return new SweptFrames<>(edge.view() + edge.direction(), edge.direction(), carried);
  }
}
