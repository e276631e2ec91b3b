package org.wormbench.report.chart;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where to mark an axis. */
public final class AxisTicks {
  private AxisTicks() {}

  /** At most ten values, at steps of 1, 2 or 5 times a power of ten. */
  public static DoubleStream over(double start, double span) {
    return over(start, span, 10);
  }

  /** The same, with at most so many steps. */
  public static DoubleStream over(double start, double span, int most) {
    double power = Math.pow(10, Math.floor(Math.log10(span / most)));
    double step =
        power
            * IntStream.of(1, 2, 5)
                .filter(times -> span / (times * power) <= most)
                .findFirst()
                .orElse(10);
    return LongStream.rangeClosed((long) Math.ceil(start / step), (long) ((start + span) / step))
        .mapToDouble(i -> i * step);
  }
}
