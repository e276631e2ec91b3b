package org.wormbench.behavior.measures;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasuredWorm;
import org.wormbench.behavior.WormBehavior;

/**
 * Builds the columns of a built-in measure. Each is computed only for the worms that meet its
 * requirements.
 */
final class ColumnList {
  private final List<Measure.Column> columns = new ArrayList<>();
  private List<Requirement> requirements = List.of();
  private String otherwise = "";

  /** How a column is used. */
  enum Use {
    /** Groups are tested on it. */
    COMPARED,
    /** Groups are tested on it, and it tells forward from backward. */
    COMPARED_BY_HEAD,
    /** It is only listed. */
    LISTED,
    /** It is only listed, and it tells forward from backward. */
    LISTED_BY_HEAD
  }

  /** A function that is computed once for each worm, for the columns that share it. */
  static <T> Function<WormBehavior, T> shared(Function<WormBehavior, T> summary) {
    Map<WormBehavior, T> known = new IdentityHashMap<>();
    return worm -> known.computeIfAbsent(worm, summary);
  }

  /** A unit of length as a label shows it. */
  static String symbol(String lengthUnit) {
    return lengthUnit.replace('_', ' ');
  }

  /** Sets what the next columns need, and why one is empty though all of that is met. */
  ColumnList needing(String whyElse, Requirement... needs) {
    requirements = List.of(needs);
    otherwise = whyElse;
    return this;
  }

  ColumnList add(
      String name, String label, String help, Use use, ToDoubleFunction<WormBehavior> value) {
    List<Requirement> needs = requirements;
    String whyElse = otherwise;
    Function<MeasuredWorm, Optional<String>> lack =
        worm ->
            needs.stream()
                .filter(need -> !need.isMet().test((WormBehavior) worm))
                .map(Requirement::lack)
                .findFirst();
    columns.add(
        new Measure.Column(
            name,
            label,
            help,
            use == Use.COMPARED || use == Use.COMPARED_BY_HEAD,
            use == Use.COMPARED_BY_HEAD || use == Use.LISTED_BY_HEAD,
            worm ->
                lack.apply(worm).isPresent()
                    ? Double.NaN
                    : value.applyAsDouble((WormBehavior) worm),
            worm -> lack.apply(worm).orElse(whyElse)));
    return this;
  }

  List<Measure.Column> toList() {
    return columns;
  }
}
