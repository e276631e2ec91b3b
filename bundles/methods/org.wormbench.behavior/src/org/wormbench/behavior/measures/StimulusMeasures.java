package org.wormbench.behavior.measures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasureContext;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.assay.Response;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.features.Need;

/** The measures of a worm's responses to stimuli. */
@Component(service = Measure.class)
public final class StimulusMeasures extends BuiltInMeasure {
  /** Declares the measure. */
  public StimulusMeasures() {
    super(
        "stimuli",
        5,
        "Responses to taps or flashes, and their habituation. It needs --stimuli, --stimulus or --flashes.");
  }

  @Override
  public List<Column> columns(MeasureContext context) {
    if (!context.hasStimuli()) {
      return List.of();
    }
    String rate = context.lengthUnit() + "_per_s";
    String symbol = " (" + ColumnList.symbol(context.lengthUnit()) + "/s)";
    Requirement stimulated =
        new Requirement(
            worm -> !worm.responses().isEmpty(), "No stimulus came while it was tracked.");
    Requirement sure =
        new Requirement(worm -> !worm.trace().hasUnsureHead(), Need.HEAD.lack() + ".");
    Requirement[] judged = {
      stimulated, Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE, sure
    };
    return new ColumnList()
        .needing("At each stimulus it was backing already, or was not seen.", judged)
        .add(
            "response_share",
            "Share of stimuli answered by a reversal",
            "Among the stimuli at which it was seen and was not backing, the share at which it reversed.",
            Use.COMPARED_BY_HEAD,
            worm -> mean(worm, response -> response.counts() ? reversed(response) : Double.NaN))
        .needing("It reversed at no stimulus.", judged)
        .add(
            "response_latency_s",
            "Latency (s)",
            "The mean time from a stimulus to the reversal that answers it.",
            Use.COMPARED_BY_HEAD,
            worm -> mean(worm, Response::latency))
        .add(
            "response_distance_body_lengths",
            "Reversal distance (body lengths)",
            "How far those reversals went, on average.",
            Use.COMPARED_BY_HEAD,
            worm -> mean(worm, Response::lengths))
        .needing("It was judged at fewer than three stimuli.", judged)
        .add(
            "habituation_per_repeat",
            "Habituation (share a repeat)",
            "By how much its chance of reversing falls from one stimulus to the next, by a straight line.",
            Use.COMPARED_BY_HEAD,
            StimulusMeasures::habituation)
        .needing("It was not tracked for half of that time.", stimulated, Requirement.PLACES)
        .add(
            "speed_before_" + rate,
            "Speed before the stimulus" + symbol,
            "The centroid's mean speed in the --stimulus-span before each stimulus.",
            Use.COMPARED,
            worm -> mean(worm, Response::speedBefore))
        .add(
            "speed_after_" + rate,
            "Speed after the stimulus" + symbol,
            "The same from the start of each.",
            Use.COMPARED,
            worm -> mean(worm, Response::speedAfter))
        .toList();
  }

  private static double reversed(Response response) {
    return response.kind() == Response.Kind.REVERSED ? 1 : 0;
  }

  private static double mean(WormBehavior worm, ToDoubleFunction<Response> value) {
    return worm.responses().stream()
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double habituation(WormBehavior worm) {
    SimpleRegression line = new SimpleRegression();
    worm.responses().stream()
        .filter(Response::counts)
        .forEach(response -> line.addData(response.repeat(), -reversed(response)));
    return line.getN() < 3 ? Double.NaN : line.getSlope();
  }
}
