package org.wormbench.workflow.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where to mark an axis. */
final class Ticks {
  private Ticks() {}

  /** At most ten values, at steps of 1, 2 or 5 times a power of ten. */
  static DoubleStream over(double start, double span) {
    double power = Math.pow(10, Math.floor(Math.log10(span / 10)));
    double step =
        power
            * IntStream.of(1, 2, 5)
                .filter(times -> span / (times * power) <= 10)
                .findFirst()
                .orElse(10);
    return LongStream.rangeClosed((long) Math.ceil(start / step), (long) ((start + span) / step))
        .mapToDouble(i -> i * step);
  }
}
