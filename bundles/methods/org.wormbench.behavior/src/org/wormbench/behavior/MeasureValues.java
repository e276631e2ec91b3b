package org.wormbench.behavior;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.measure.Measure;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;

/** One column of a {@link Measure}, with its value for each worm of an analysis. */
public record MeasureValues(Measure.Column column, Map<WormBehavior, Double> values) {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]*");

  /**
   * Applies every installed measure. A plug-in's that fails is left out, with a warning.
   *
   * @param reserved the names of the other columns of their table
   */
  public static List<MeasureValues> all(
      BehaviorAnalysis analysis, List<String> reserved, Consumer<String> warnings) {
    List<MeasureValues> all = new ArrayList<>();
    for (Measure measure : Services.all(Measure.class)) {
      Set<String> taken = new HashSet<>(reserved);
      all.forEach(earlier -> taken.add(earlier.column.name()));
      Supplier<List<MeasureValues>> call =
          () ->
              measure.columns(analysis.unit().suffix()).stream()
                  .map(column -> of(column, analysis, taken))
                  .toList();
      Failures.contained("measure", measure, call, warnings).ifPresent(all::addAll);
    }
    return all;
  }

  private static MeasureValues of(
      Measure.Column column, BehaviorAnalysis analysis, Set<String> taken) {
    if (!NAME.matcher(column.name()).matches()
        || !taken.add(column.name())
        || column.label() == null
        || column.help() == null) {
      throw new WormbenchException(
          "Its column '" + column.name() + "' cannot be used.",
          "It needs a label, help, and a name of its own in lower-case letters, digits and underscores.");
    }
    Map<WormBehavior, Double> values = new IdentityHashMap<>();
    for (WormBehavior worm : analysis.worms()) {
      double value = column.value().applyAsDouble(worm);
      values.put(worm, Double.isFinite(value) ? value : Double.NaN);
    }
    return new MeasureValues(column, values);
  }

  /** A worm's value; NaN if it has none. */
  public double of(WormBehavior worm) {
    return values.get(worm);
  }

  /**
   * The values of a group's worms that were tracked for long enough, and have a sure head if the
   * measure needs one.
   */
  public double[] among(BehaviorAnalysis analysis, String group) {
    return analysis.worms().stream()
        .filter(worm -> worm.isLongEnough() && worm.subject().group().equals(group))
        .filter(worm -> !(column.needsHead() && worm.trace().hasUnsureHead()))
        .mapToDouble(this::of)
        .filter(Double::isFinite)
        .toArray();
  }
}
