package org.wormbench.api.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.Service;

/** The service that gives one or more numbers for each worm. */
public interface Measure extends Service {
  /**
   * A column of {@code summary.csv}.
   *
   * @param name lower-case letters, digits and underscores, ending in its unit
   * @param label its name on an axis, with its unit
   * @param help what it is, in a sentence
   * @param compared whether groups are tested on it
   * @param needsHead whether it tells forward from backward, so that worms with an unsure head are
   *     left out of those tests
   * @param value NaN if it cannot be measured
   */
  record Column(
      String name,
      String label,
      String help,
      boolean compared,
      boolean needsHead,
      ToDoubleFunction<MeasuredWorm> value) {}

  /**
   * Its columns in one analysis.
   *
   * @param lengthUnit that of places and speeds: "mm", "px" or "body_lengths"
   */
  List<Column> columns(String lengthUnit);
}
