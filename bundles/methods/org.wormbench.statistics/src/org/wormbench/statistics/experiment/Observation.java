package org.wormbench.statistics.experiment;

import java.util.Map;
import org.wormbench.io.Condition;

/**
 * One row of measures: a worm's track, or a well or a recording that was summarised whole. Numbers
 * that are not known are NaN.
 *
 * @param values by the names of the variables, without those that it lacks
 */
public record Observation(
    String name, Condition condition, Origin origin, Map<String, Double> values) {
  /**
   * Where and when it was tracked.
   *
   * @param source its recording
   * @param well empty if it is in none
   * @param worm its id in that recording; empty if it is no single worm
   * @param seconds the time for which it was tracked, by which it weighs in a mean
   */
  public record Origin(
      String source,
      String well,
      String worm,
      double framesPerSecond,
      double firstSeconds,
      double lastSeconds,
      double seconds) {}

  /** Its value of a variable. */
  public double value(Variable variable) {
    return values.getOrDefault(variable.name(), Double.NaN);
  }

  /** Its group and dose. */
  public Treatment treatment() {
    return new Treatment(condition.group(), condition.dose());
  }

  /**
   * Its plate. Without a stated one, that is its recording. Plates of different days may share a
   * name.
   */
  public String plate() {
    return condition.plate().isEmpty()
        ? origin.source()
        : condition.day().isEmpty() ? condition.plate() : condition.day() + "/" + condition.plate();
  }
}
