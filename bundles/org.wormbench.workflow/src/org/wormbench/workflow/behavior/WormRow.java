package org.wormbench.workflow.behavior;

import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.behavior.Analysis;
import org.wormbench.behavior.Worm;
import org.wormbench.behavior.trace.Trace;
import org.wormbench.workflow.files.Sheet;

/** Something of a worm's, as a row of a table. */
record WormRow<T>(Worm worm, T it) {
  static final String GROUP = "The worm's condition; 'all' if none was given.";

  static final String HEAD =
      "The confidence in the head, if the input states one. Under 0.9, forward and backward may be exchanged.";

  /** A table whose first column names the worm. */
  static <T> Sheet<WormRow<T>> sheet(
      Analysis analysis, String name, String about, Function<Worm, Stream<T>> rows) {
    return new Sheet<WormRow<T>>(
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

  Trace trace() {
    return worm.trace();
  }

  String group() {
    return worm.subject().group();
  }

  double frame(int index) {
    return trace().frames()[index] < 0 ? Double.NaN : trace().frames()[index];
  }
}
