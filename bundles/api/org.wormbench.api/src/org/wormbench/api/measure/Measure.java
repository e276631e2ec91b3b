package org.wormbench.api.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.Service;

/** The service that gives one or more numbers for each worm. */
public interface Measure extends Service {
  /**
   * A column of {@code summary.csv}.
   *
   * @param name letters, digits and underscores, starting in lower case and ending in its unit
   * @param label its name on an axis, with its unit
   * @param help what it is, in a sentence
   * @param compared whether groups are tested on it
   * @param needsHead whether it tells forward from backward, so that it is left empty for a worm
   *     with an unsure head
   * @param value NaN if it cannot be measured
   * @param whyEmpty a sentence for a worm whose value is NaN; empty if there is nothing to say
   */
  record Column(
      String name,
      String label,
      String help,
      boolean compared,
      boolean needsHead,
      ToDoubleFunction<MeasuredWorm> value,
      Function<MeasuredWorm, String> whyEmpty) {
    /** One that gives no reason for an empty cell. */
    public Column(
        String name,
        String label,
        String help,
        boolean compared,
        boolean needsHead,
        ToDoubleFunction<MeasuredWorm> value) {
      this(name, label, help, compared, needsHead, value, worm -> "");
    }
  }

  /**
   * Its columns in one analysis.
   *
   * @param lengthUnit that of places and speeds: "mm", "px" or "body_lengths"
   */
  List<Column> columns(String lengthUnit);

  /**
   * The same for a measure that depends on what the user has given. This is the one that Wormbench
   * calls.
   */
  default List<Column> columns(MeasureContext context) {
    return columns(context.lengthUnit());
  }
}
