package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.List;
import org.wormbench.pose.body.Body;
import org.wormbench.pose.body.Fit;

/**
 * Looks again wherever a path jumps. One side of a jump is usually wrong, as when a skeleton has
 * run into debris or two sweeps have met out of step, so each side's posture is carried over the
 * other.
 */
final class Seams {
  /** A step that costs more than this is a jump: about three usual steps. */
  private static final double JUMP_COST = 20;

  /** A carried posture has rejoined the path when it is this near, in radians. */
  private static final double REJOINED = 0.06;

  /** It is given up when it has cost this much more than the path, or has gone on this long. */
  private static final double HOPELESS_COST = 500;

  private static final double MAX_SECONDS = 5;

  /** A view next to a jump, and the direction in time that leads across the jump. */
  record Edge(int view, int direction) {}

  private Seams() {}

  static List<Edge> find(Scene scene, List<Fit> path) {
    List<Edge> edges = new ArrayList<>();
    for (int view = 1; view < path.size(); view++) {
      if (scene.cost(view - 1, path.get(view - 1), view, path.get(view)) > JUMP_COST) {
        edges.add(new Edge(view - 1, 1));
        edges.add(new Edge(view, -1));
      }
    }
    return edges;
  }

  /** The fits for the views beyond an edge, nearest first. */
  static List<Fit> carry(Scene scene, List<Fit> path, Edge edge) {
    List<Fit> carried = new ArrayList<>();
    Fit fit = path.get(edge.view());
    double excess = 0;
    for (int view = edge.view() + edge.direction();
        view >= 0
            && view < path.size()
            && excess < HOPELESS_COST
            && scene.secondsBetween(edge.view(), view) < MAX_SECONDS;
        view += edge.direction()) {
      int last = view - edge.direction();
      Body start = scene.views().get(view).carry(fit.body(), scene.views().get(last));
      fit = scene.fit(view, start, start, scene.secondsBetween(last, view));
      carried.add(fit);
      if (fit.body().distance(path.get(view).body()) < REJOINED) {
        break;
      }
      excess += scene.cost(view, fit) - scene.cost(view, path.get(view));
    }
    return carried;
  }
}
