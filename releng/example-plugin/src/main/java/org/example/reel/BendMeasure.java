package org.example.reel;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasuredWorm;

/** Adds a column to summary.csv, to the comparisons of groups and to the workbench. */
@Component
public final class BendMeasure implements Measure {
  @Override
  public String id() {
    return "bend";
  }

  @Override
  public String help() {
    return "How far from straight a worm lies. Needs postures.";
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    return List.of(
        new Column(
            "mean_bend_rad",
            "Mean bend (rad)",
            "The mean angle between a part of the body and the body as a whole.",
            true,
            false,
            BendMeasure::meanBend));
  }

  private static double meanBend(MeasuredWorm worm) {
    return IntStream.range(0, worm.rows())
        .boxed()
        .flatMap(row -> worm.angles(row).stream())
        .flatMapToDouble(DoubleStream::of)
        .map(Math::abs)
        .average()
        .orElse(Double.NaN);
  }
}
