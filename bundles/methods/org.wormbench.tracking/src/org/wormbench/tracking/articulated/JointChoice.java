package org.wormbench.tracking.articulated;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.tracking.articulated.ArticulatedSolver.PlacedPose;

/** A pose for each worm of a contact, the primary one first. */
record JointChoice(List<PlacedPose> poses, double cost) {
  /** The overlapping cost counts the pixels that two worms cover, and those that none does. */
  static JointChoice around(
      int primary, List<List<PlacedPose>> options, List<List<BitSet>> covers) {
    List<PlacedPose> chosen = new ArrayList<>(List.of(options.get(0).get(primary)));
    BitSet covered = (BitSet) covers.get(0).get(primary).clone();
    double cost =
        ArticulatedSolver.DISTANCE_WEIGHT * chosen.get(0).distance() - covered.cardinality();
    for (int worm = 1; worm < options.size(); worm++) {
      List<PlacedPose> own = options.get(worm);
      List<BitSet> pixels = covers.get(worm);
      double[] costs =
          IntStream.range(0, own.size())
              .mapToDouble(
                  i -> {
                    BitSet both = (BitSet) pixels.get(i).clone();
                    both.and(covered);
                    return 2.0 * both.cardinality()
                        - pixels.get(i).cardinality()
                        + ArticulatedSolver.DISTANCE_WEIGHT * own.get(i).distance();
                  })
              .toArray();
      int best =
          IntStream.range(0, costs.length)
              .reduce(0, (least, i) -> costs[i] < costs[least] ? i : least);
      chosen.add(own.get(best));
      covered.or(pixels.get(best));
      cost += costs[best];
    }
    return new JointChoice(chosen, cost);
  }
}
