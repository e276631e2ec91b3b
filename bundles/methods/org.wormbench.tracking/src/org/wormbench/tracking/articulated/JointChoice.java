package org.wormbench.tracking.articulated;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.tracking.articulated.ArticulatedSolver.PlacedPose;

/** A pose for each worm of a contact, the primary one first. */
record JointChoice(List<PlacedPose> poses, double cost) {
  /** The overlapping cost counts the pixels that two worms cover, and those that none does. */
  static JointChoice around(int primary, List<List<PlacedPose>> options, List<BitSet> covers) {
    // Overlap alone cannot say which of two further worms a pose belongs to.
    double weight = options.size() > 2 ? ArticulatedSolver.DISTANCE_WEIGHT : 0;
    List<PlacedPose> chosen = new ArrayList<>(List.of(options.get(0).get(primary)));
    BitSet covered = (BitSet) covers.get(primary).clone();
    double cost = weight * chosen.get(0).distance() - covered.cardinality();
    for (int worm = 1; worm < options.size(); worm++) {
      List<PlacedPose> own = options.get(worm);

      double[] costs =
          IntStream.range(0, own.size())
              .mapToDouble(
                  i -> {
                    BitSet both = (BitSet) covers.get(i).clone();
                    both.and(covered);
                    return 2.0 * both.cardinality()
                        - covers.get(i).cardinality()
                        + weight * own.get(i).distance();
                  })
              .toArray();
      int best =
          IntStream.range(0, costs.length)
              .reduce(0, (least, i) -> costs[i] < costs[least] ? i : least);
      chosen.add(own.get(best));
      covered.or(covers.get(best));
      cost += costs[best];
    }
    return new JointChoice(chosen, cost);
  }
}
