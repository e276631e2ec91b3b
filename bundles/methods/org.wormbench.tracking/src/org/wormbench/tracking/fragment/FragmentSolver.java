package org.wormbench.tracking.fragment;

import java.util.List;
import java.util.NavigableMap;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.BodyModel;
import org.wormbench.tracking.link.ConnectedObject;

/** A way to find postures. Several threads use it at once. */
public interface FragmentSolver {
  /** An object with the area of more worms than this is a pile, and gets no joint fit. */
  int MAX_WORMS = 7;

  /**
   * Fits the postures of a worm that lies open and alone.
   *
   * @param model its body model
   * @param skeletons for each thing, in its patch, from the model's first end
   */
  List<FrameLine> alone(List<ConnectedObject> objects, List<Centerline> skeletons, BodyModel model);

  /** Follows the worms of some fragments into a clump, and out of it into some other fragments. */
  ClumpSolution solveClump(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      Workers workers);
}
