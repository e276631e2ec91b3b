package org.wormbench.statistics.experiment;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * One independent value of a treatment: the mean of its members, each weighted by the time for
 * which it was tracked.
 */
public record Replicate(String name, Treatment treatment, List<Observation> members) {
  /** That mean of any quantity; NaN if no member has it. */
  public double mean(ToDoubleFunction<Observation> quantity) {

    List<Observation> known =
        members.stream().filter(member -> Double.isFinite(quantity.applyAsDouble(member))).toList();
    return known.isEmpty()
        ? Double.NaN
        : new Mean()
            .evaluate(
                known.stream().mapToDouble(quantity).toArray(),
                known.stream()
                    .mapToDouble(
                        member -> member.origin().seconds() > 0 ? member.origin().seconds() : 1)
                    .toArray());
  }

  /** Its value of a variable. */
  public double value(Variable variable) {
    return mean(member -> member.value(variable));
  }

  /** Its day; empty if that is not known. */
  public String day() {
    return members.get(0).condition().day();
  }

  /**
   * What it can exchange labels within: its day, or else the plate that it shares with other
   * treatments.
   */
  String block(Set<String> sharedPlates) {
    String plate = members.get(0).plate();
    return !day().isEmpty() ? "day " + day() : sharedPlates.contains(plate) ? "plate " + plate : "";
  }
}
