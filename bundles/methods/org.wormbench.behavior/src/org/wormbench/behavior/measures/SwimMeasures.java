package org.wormbench.behavior.measures;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.imaging.Quantiles;

/** The ten measures of swimming of CeleST (Restif et al. 2014), taken from each complete wave. */
@Component(service = Measure.class)
public final class SwimMeasures extends BuiltInMeasure {
  private static final String NO_STROKE = "It swims no complete wave.";

  /** Declares the measure. */
  public SwimMeasures() {
    super("swimming", 4, "CeleST's ten measures of swimming.");
  }

  /** Adds measures of strokes, each as its median, its 10th percentile and its range. */
  private record Strokes(ColumnList list, Function<WormBehavior, List<SwimStroke>> of) {
    Strokes add(
        String name,
        String label,
        String help,
        boolean needsHead,
        ToDoubleFunction<SwimStroke> value) {
      ToDoubleBiFunction<WormBehavior, Double> quantile =
          (worm, share) ->
              Quantiles.of(of.apply(worm).stream().mapToDouble(value).toArray(), share);
      Use listed = needsHead ? Use.LISTED_BY_HEAD : Use.LISTED;
      list.add(
              "celest_" + name,
              label,
              help + " The median over its waves.",
              needsHead ? Use.COMPARED_BY_HEAD : Use.COMPARED,
              worm -> quantile.applyAsDouble(worm, 0.5))
          .add(
              "celest_" + name + "_10th",
              label + ", 10th percentile",
              "Its 10th percentile.",
              listed,
              worm -> quantile.applyAsDouble(worm, 0.1))
          .add(
              "celest_" + name + "_range",
              label + ", range",
              "Its 90th less its 10th.",
              listed,
              worm -> quantile.applyAsDouble(worm, 0.9) - quantile.applyAsDouble(worm, 0.1));
      return this;
    }
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    ColumnList list =
        new ColumnList()
            .needing(
                NO_STROKE,
                Requirement.POSTURES,
                Requirement.MOTION,
                Requirement.SWIMS,
                Requirement.WAVE);
    Strokes strokes = new Strokes(list, ColumnList.shared(SwimStroke::of));
    addShape(strokes);
    addMotion(strokes, lengthUnit);
    return list.toList();
  }

  private static void addShape(Strokes strokes) {
    strokes
        .add(
            "wave_initiation_per_min",
            "Waves begun a minute",
            "The rate at which waves begin, at either end.",
            false,
            SwimStroke::perMinute)
        .add(
            "body_wave_number",
            "Body wave number",
            "The waves along the body.",
            false,
            stroke -> stroke.shape().number())
        .add(
            "asymmetry_rad",
            "Asymmetry (rad)",
            "The mean turn between two of 24 parts of the body, positive if clockwise from the head.",
            true,
            stroke -> stroke.shape().asymmetry())
        .add(
            "stretch_rad",
            "Stretch (rad)",
            "The largest range of that turn at any point.",
            false,
            stroke -> stroke.shape().stretch())
        .add(
            "attenuation_percent",
            "Attenuation (%)",
            "How much shallower the wave is in the last quarter of the body than in the first.",
            true,
            stroke -> 100 * stroke.shape().attenuation());
  }

  private static void addMotion(Strokes strokes, String lengthUnit) {
    strokes
        .list()
        .add(
            "celest_reverse_swimming_percent",
            "Reverse swimming (%)",
            "The share of its swimming in which waves run from tail to head.",
            Use.COMPARED_BY_HEAD,
            worm ->
                100
                    * swimTime(worm)
                        .mean(
                            row ->
                                Double.isNaN(worm.slide(row))
                                    ? Double.NaN
                                    : worm.slide(row) < 0 ? 1 : 0))
        .add(
            "celest_curling_s_per_min",
            "Curling (s/min)",
            "The seconds a minute in which a tip is within a body width of the other half of the body.",
            Use.COMPARED,
            SwimMeasures::curling)
        .needing(
            NO_STROKE,
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.SWIMS,
            Requirement.WAVE,
            Requirement.PLACES)
        .add(
            "celest_travel_speed_" + lengthUnit + "_per_min",
            "Travel speed (" + ColumnList.symbol(lengthUnit) + "/min)",
            "How fast the centroid moves from one wave to the same phase of the next.",
            Use.COMPARED,
            worm ->
                travelSpeed(
                    worm, 60 / Quantiles.median(strokes.of().apply(worm), SwimStroke::perMinute)));
    strokes
        .add(
            "brush_stroke",
            "Brush stroke",
            "The area that a wave sweeps, over the body's area and over the wave's frames. It depends on the frame rate.",
            false,
            stroke -> stroke.covered() / stroke.frames())
        .add(
            "activity_index",
            "Activity index",
            "The same ratio of areas, times the waves a minute.",
            false,
            stroke -> stroke.covered() * stroke.perMinute());
  }

  private static TrackedTime swimTime(WormBehavior worm) {
    return new TrackedTime(worm.trace(), row -> worm.gaits().is(row, Gait.SWIM));
  }

  private static double travelSpeed(WormBehavior worm, double period) {
    return Double.isNaN(period)
        ? period
        : 60
            * swimTime(worm)
                .mean(
                    row ->
                        worm.route()
                            .step(worm.seconds(row), worm.seconds(row) + period)
                            .map(step -> step.length() / period)
                            .orElse(Double.NaN));
  }

  private static double curling(WormBehavior worm) {
    WormTrace trace = worm.trace();
    double reach = SwimStroke.widthShare(worm);
    return 60
        * new TrackedTime(
                trace, row -> trace.postures()[row] != null && worm.gaits().isInLiquid(row))
            .share(
                row -> {
                  Centerline line = trace.postures()[row].sketch();
                  return touches(line, reach) || touches(line.reversed(), reach);
                });
  }

  /** Whether a line's first point is within some share of its length of its second half. */
  private static boolean touches(Centerline line, double reach) {
    return IntStream.range(line.size() / 2, line.size() - 1)
        .anyMatch(
            i ->
                Line2D.ptSegDist(
                        line.x(i), line.y(i), line.x(i + 1), line.y(i + 1), line.x(0), line.y(0))
                    < reach * line.length());
  }
}
