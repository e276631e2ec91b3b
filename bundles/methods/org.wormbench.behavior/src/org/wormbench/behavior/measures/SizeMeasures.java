package org.wormbench.behavior.measures;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.trace.BodySize;
import org.wormbench.features.Need;
import org.wormbench.imaging.Quantiles;

/** The measures of a body's widths and area. */
@Component(service = Measure.class)
public final class SizeMeasures extends BuiltInMeasure {
  /** Declares the measure. */
  public SizeMeasures() {
    super("size", 3, "Widths and area, from the edges of the body in each frame.");
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    String symbol = ColumnList.symbol(lengthUnit);
    return new ColumnList()
        .needing(Need.OUTLINE.lack() + ".", Requirement.POSTURES, Requirement.lengthsIn(lengthUnit))
        .add(
            "width_" + lengthUnit,
            "Width (" + symbol + ")",
            "The median width of the middle third of the body.",
            Use.COMPARED,
            worm -> median(worm, worm::width))
        .add(
            "head_width_" + lengthUnit,
            "Head width (" + symbol + ")",
            "That an eighth of the body from the head.",
            Use.LISTED_BY_HEAD,
            worm -> median(worm, row -> worm.size(row, BodySize::headBase)) * worm.route().scale())
        .add(
            "tail_width_" + lengthUnit,
            "Tail width (" + symbol + ")",
            "That an eighth from the tail.",
            Use.LISTED_BY_HEAD,
            worm -> median(worm, row -> worm.size(row, BodySize::tailBase)) * worm.route().scale())
        .add(
            "area_" + lengthUnit + "2",
            "Area (square " + symbol + ")",
            "The median area of the body.",
            Use.COMPARED,
            worm -> median(worm, worm::area))
        .toList();
  }

  private static double median(WormBehavior worm, IntToDoubleFunction size) {
    return Quantiles.median(IntStream.range(0, worm.rows()).mapToDouble(size).toArray());
  }
}
