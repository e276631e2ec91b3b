package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FragmentSolver;
import org.wormbench.tracking.fragment.FrameLine;
import org.wormbench.tracking.link.ClumpPieces;
import org.wormbench.tracking.link.ConnectedObject;

/**
 * Solves clumps of any size. Another solver gets all but the piles, whose worms are followed where
 * they show at the edge.
 *
 * @param pileAreaPx the area past which an object is a pile, in the frame's pixels
 */
public record PileSolver(FragmentSolver small, double pileAreaPx, double intervalSeconds)
    implements FragmentSolver {
  /** No rival is weighed against a worm at the edge, so its identity is never vouched for. */
  private static final double EDGE_CONFIDENCE = 0.8;

  @Override
  public List<FrameLine> alone(
      List<ConnectedObject> objects, List<Centerline> skeletons, BodyModel model) {
    return small.alone(objects, skeletons, model);
  }

  @Override
  public ClumpSolution solveClump(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      Workers workers) {
    ClumpPieces pieces = ClumpPieces.of(objects, pileAreaPx);
    if (pieces.piles().isEmpty()) {
      return small.solveClump(objects, entries, exits, workers);
    }
    ClumpSolution whole = ClumpSolution.empty(objects.firstKey(), objects.lastKey());
    List<ConnectedObject> piles = new ArrayList<>(pieces.piles());
    Map<ConnectedObject, List<Fragment>> entering = byObject(entries, Fragment::last, 1, objects);
    Map<ConnectedObject, List<Fragment>> leaving = byObject(exits, Fragment::first, -1, objects);
    for (List<ConnectedObject> piece : pieces.rest()) {
      List<Fragment> in =
          piece.stream()
              .flatMap(object -> entering.getOrDefault(object, List.of()).stream())
              .toList();
      List<Fragment> out =
          piece.stream()
              .flatMap(object -> leaving.getOrDefault(object, List.of()).stream())
              .toList();
      if (in.isEmpty() && out.isEmpty()) {
        // What only breaks off a pile for a while is followed as a part of it.
        piles.addAll(piece);
      } else {
        ClumpSolution own = small.solveClump(ClumpPieces.byFrame(piece), in, out, workers);
        whole.fragments().addAll(own.fragments());
        whole.links().addAll(own.links());
        whole.lost().addAll(own.lost());
      }
    }
    MotionModel motion =
        MotionModel.over(intervalSeconds).widenedFor(ObservedMoves.of(entries, exits));
    EdgeFollower follower = new EdgeFollower(ClumpPieces.byFrame(piles), motion, intervalSeconds);
    follower
        .follow(whole.openEnds(entries), whole.openStarts(exits), 1, workers)
        .forEach(trail -> add(trail, 1, whole));
    follower
        .follow(whole.openStarts(exits), whole.openEnds(entries), -1, workers)
        .forEach(trail -> add(trail, -1, whole));
    whole.links().forEach(link -> whole.lost().remove(link.before()));
    return whole;
  }

  /** The fragments that run into each object, in the frame beyond one of their ends. */
  private static Map<ConnectedObject, List<Fragment>> byObject(
      List<Fragment> fragments,
      Function<Fragment, FrameLine> end,
      int way,
      NavigableMap<Integer, List<ConnectedObject>> objects) {
    Map<ConnectedObject, List<Fragment>> found = new IdentityHashMap<>();
    for (Fragment fragment : fragments) {
      FrameLine own = end.apply(fragment);
      objects.getOrDefault(own.frame() + way, List.of()).stream()
          .max(
              Comparator.comparingDouble(
                  object -> object.holdsNear(own.line(), fragment.model().midbodyWidth())))
          .ifPresent(
              object -> found.computeIfAbsent(object, key -> new ArrayList<>()).add(fragment));
    }
    return found;
  }

  private static void add(EdgeFollower.Trail trail, int way, ClumpSolution whole) {
    List<Fragment> chain = trail.fragments();
    if (trail.hasOwnLines()) {
      whole.fragments().add(chain.get(1));
    }
    for (int i = 1; i < chain.size(); i++) {
      whole
          .links()
          .add(
              new ClumpSolution.Link(
                  chain.get(way > 0 ? i - 1 : i), chain.get(way > 0 ? i : i - 1), EDGE_CONFIDENCE));
    }
    Fragment last = chain.get(chain.size() - 1);
    if (way > 0 && trail.isLost() && !whole.lost().contains(last)) {
      whole.lost().add(last);
    }
  }
}
