package org.wormbench.behavior.measures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.features.Need;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;

/**
 * One column of a {@link Measure}, with its value for each worm of an analysis.
 *
 * @param measure the id of its service
 * @param reasons why a worm has no value, where that is known
 */
public record MeasureValues(
    String measure,
    Measure.Column column,
    Map<WormBehavior, Double> values,
    Map<WormBehavior, String> reasons) {
  private static final Pattern NAME = Pattern.compile("[a-z][a-zA-Z0-9_]*");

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
              measure.columns(analysis).stream()
                  .map(column -> of(measure.id(), column, analysis, taken))
                  .toList();
      Failures.contained("measure", measure, call, warnings).ifPresent(all::addAll);
    }
    return all;
  }

  private static MeasureValues of(
      String measure, Measure.Column column, BehaviorAnalysis analysis, Set<String> taken) {
    if (!NAME.matcher(column.name()).matches()
        || !taken.add(column.name())
        || column.label() == null
        || column.help() == null) {
      throw new WormbenchException(
          "Its column '" + column.name() + "' cannot be used.",
          "It needs a label, help, and a name of its own in lower-case letters, digits and underscores.");
    }
    MeasureValues found =
        new MeasureValues(measure, column, new IdentityHashMap<>(), new IdentityHashMap<>());
    for (WormBehavior worm : analysis.worms()) {
      double value = column.value().applyAsDouble(worm);
      if (!Double.isFinite(value)) {
        found.reasons.put(worm, Objects.requireNonNull(column.whyEmpty().apply(worm)));
      } else if (column.needsHead() && worm.trace().hasUnsureHead()) {
        found.reasons.put(worm, Need.HEAD.lack() + ".");
      } else {
        found.values.put(worm, value);
      }
    }
    return found;
  }

  /** A worm's value; NaN if it has none. */
  public double of(WormBehavior worm) {
    return values.getOrDefault(worm, Double.NaN);
  }
}
