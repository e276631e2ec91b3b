package org.wormbench.commands.behavior;

import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.report.CsvTable;

/** A table row that pairs a worm with one of its items. */
record WormRow<T>(WormBehavior worm, T it) {
  static final String GROUP = "The worm's condition; 'all' if none was given.";

  static final String HEAD =
      "The confidence in the head, if the input states one. Under 0.9, forward and backward may be exchanged.";

  /** A table whose first column names the worm. */
  static <T> CsvTable<WormRow<T>> sheet(
      BehaviorAnalysis analysis,
      String name,
      String about,
      Function<WormBehavior, Stream<T>> rows) {
    return new CsvTable<WormRow<T>>(
            name,
            about,
            () ->
                analysis.worms().stream()
                    .flatMap(worm -> rows.apply(worm).map(it -> new WormRow<>(worm, it))))
        .text(
            "worm",
            "The worm's id, or its file's name where ids repeat.",
            row -> row.worm().subject().name());
  }

  WormTrace trace() {
    return worm.trace();
  }

  String group() {
    return worm.subject().group();
  }

  double frame(int index) {
    return trace().frames()[index] < 0 ? Double.NaN : trace().frames()[index];
  }
}
