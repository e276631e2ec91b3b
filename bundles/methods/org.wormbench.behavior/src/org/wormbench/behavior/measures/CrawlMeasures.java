package org.wormbench.behavior.measures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.posture.RowSpan;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.WaveShape;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.Zigzag;

/**
 * The measures of a crawl: its speeds, its pauses, the shape of its wave and the swings of the
 * head.
 */
@Component(service = Measure.class)
public final class CrawlMeasures extends BuiltInMeasure {
  /** A pause lasts at least this many seconds, so that the turn into a reversal is none. */
  private static final double PAUSE_SECONDS = 0.5;

  /** The nose is this many segments, and bends against twice as many behind it. */
  private static final int NOSE = 4;

  /** It must bend back by this many radians, or 20 degrees, for a change of its direction. */
  private static final double SWING = 0.35;

  /** Its bend is first averaged over this many seconds each way, against a tracker's jitter. */
  private static final double SWING_REACH_SECONDS = 0.07;

  /** No more waves, or frames of one, change a median visibly. */
  private static final int MOST_WAVES = 500;

  private static final int MOST_FRAMES = 12;

  /** Declares the measure. */
  public CrawlMeasures() {
    super(
        "crawling",
        2,
        "Speeds forward and backward, pauses, amplitude, wavelength and head swings.");
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    return withShape(withPace(new ColumnList(), lengthUnit), lengthUnit).toList();
  }

  private static ColumnList withPace(ColumnList list, String lengthUnit) {
    String symbol = ColumnList.symbol(lengthUnit);
    Function<WormBehavior, double[]> pauses = ColumnList.shared(CrawlMeasures::pauseSeconds);
    return list.needing(
            "It never crawls that way.",
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.WAVE,
            Requirement.ON_AGAR,
            Requirement.PLACES)
        .add(
            "forward_speed_" + lengthUnit + "_per_s",
            "Forward speed (" + symbol + "/s)",
            "The centroid's mean speed while the body slides forward.",
            Use.COMPARED_BY_HEAD,
            worm -> speed(worm, 1))
        .add(
            "backward_speed_" + lengthUnit + "_per_s",
            "Backward speed (" + symbol + "/s)",
            "The same while it slides backward.",
            Use.COMPARED_BY_HEAD,
            worm -> speed(worm, -1))
        .needing(
            "It never pauses.",
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.WAVE,
            Requirement.ON_AGAR)
        .add(
            "pause_share",
            "Share of time paused",
            "The share of the time in pauses, in which the body slides under 0.025 lengths a second for half a second or more.",
            Use.COMPARED,
            worm -> Math.min(1, StatUtils.sum(pauses.apply(worm)) / crawlTime(worm).seconds()))
        .add(
            "pauses_per_min",
            "Pauses a minute",
            "Pauses for each minute in which they could be seen.",
            Use.LISTED,
            worm -> pauses.apply(worm).length * 60 / crawlTime(worm).seconds())
        .add(
            "pause_s",
            "Length of a pause (s)",
            "Their mean duration.",
            Use.LISTED,
            worm -> StatUtils.mean(pauses.apply(worm)));
  }

  private static ColumnList withShape(ColumnList list, String lengthUnit) {
    String symbol = ColumnList.symbol(lengthUnit);
    Requirement fastFrames =
        new Requirement(
            worm -> worm.trace().interval() < 1 / 6.9, "Head swings need 7 frames a second.");
    return list.needing(
            "It makes no complete crawling wave.",
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.WAVE,
            Requirement.ON_AGAR,
            Requirement.lengthsIn(lengthUnit))
        .add(
            "amplitude_" + lengthUnit,
            "Amplitude (" + symbol + ")",
            "The body's extent across its direction of travel, from peak to peak: the median over its complete waves.",
            Use.COMPARED,
            worm -> overWaves(worm, wave -> amplitude(worm, wave)))
        .add(
            "wavelength_" + lengthUnit,
            "Wavelength (" + symbol + ")",
            "The length of body that one wave takes up: the median over the same.",
            Use.COMPARED,
            worm ->
                overWaves(
                    worm,
                    wave ->
                        WaveShape.of(worm.trace(), worm.wave(), wave)
                            .map(shape -> 1 / shape.number())
                            .orElse(Double.NaN)))
        .needing(
            "No two postures come within half a second.",
            Requirement.POSTURES,
            fastFrames,
            Requirement.ON_AGAR)
        .add(
            "head_swings_per_min",
            "Head swings a minute",
            "Swings of the nose against the neck, to one side and back, of 20 degrees or more.",
            Use.COMPARED_BY_HEAD,
            CrawlMeasures::headSwings);
  }

  private static TrackedTime crawlTime(WormBehavior worm) {
    return new TrackedTime(
        worm.trace(), row -> !Float.isNaN(worm.slide()[row]) && !worm.gaits().isInLiquid(row));
  }

  private static double speed(WormBehavior worm, int way) {
    return crawlTime(worm)
        .mean(row -> way * worm.slide(row) > SlideVelocity.RESTING ? worm.speed(row) : Double.NaN);
  }

  /** A pause goes on across a short gap, but only the time that was seen of it counts. */
  private static double[] pauseSeconds(WormBehavior worm) {
    double[] seen = new double[worm.rows()];
    crawlTime(worm).forEach((row, seconds) -> seen[row] = seconds);
    return RowSpan.where(
            worm.trace(),
            worm.gaits().onAgar(worm.slide()),
            slide -> Math.abs(slide) < SlideVelocity.RESTING,
            0)
        .stream()
        .mapToDouble(span -> Arrays.stream(seen, span.first(), span.last() + 1).sum())
        .filter(seconds -> seconds >= PAUSE_SECONDS)
        .toArray();
  }

  /** The median of a length that is given in body lengths, in the analysis's unit. */
  private static double overWaves(WormBehavior worm, ToDoubleFunction<WormEvent> lengths) {
    List<WormEvent> waves =
        worm.wave().count().complete().stream()
            .filter(wave -> !worm.gaits().isInLiquid(wave.peak()))
            .toList();
    return Quantiles.median(Sorted.spread(waves, MOST_WAVES), lengths)
        * worm.trace().bodyLength()
        * worm.route().scale();
  }

  private static double amplitude(WormBehavior worm, WormEvent wave) {
    List<WormPosture> postures =
        Sorted.spread(
            Arrays.stream(worm.trace().postures(), wave.first(), wave.last())
                .filter(Objects::nonNull)
                .toList(),
            MOST_FRAMES);
    double travel =
        Math.atan2(
            postures.stream().mapToDouble(posture -> Math.sin(posture.heading())).sum(),
            postures.stream().mapToDouble(posture -> Math.cos(posture.heading())).sum());
    return postures.stream()
        .mapToDouble(
            posture -> {
              Centerline line =
                  Centerline.ofAngles(
                      Arrays.stream(posture.angles())
                          .map(angle -> angle + posture.heading() - travel)
                          .toArray(),
                      1);
              DoubleSummaryStatistics across =
                  IntStream.range(0, line.size()).mapToDouble(line::y).summaryStatistics();
              return across.getMax() - across.getMin();
            })
        .average()
        .orElse(Double.NaN);
  }

  private static double headSwings(WormBehavior worm) {
    WormTrace trace = worm.trace();
    float[] bends = trace.unknown();
    int[] rows =
        Arrays.stream(trace.posedRows()).filter(row -> !worm.gaits().isInLiquid(row)).toArray();
    Arrays.stream(rows)
        .forEach(
            row ->
                bends[row] =
                    (float)
                        (trace.postures()[row].meanAngle(0, NOSE)
                            - trace.postures()[row].meanAngle(NOSE, 3 * NOSE)));
    double[] smooth =
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    TrackedTime.meanBetween(
                        trace,
                        bends,
                        trace.seconds()[row] - SWING_REACH_SECONDS,
                        trace.seconds()[row] + SWING_REACH_SECONDS))
            .filter(Double::isFinite)
            .toArray();
    return Zigzag.turningPoints(smooth, SWING).length / 2.0 * 60 / crawlTime(worm).seconds();
  }
}
