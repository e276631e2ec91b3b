package org.wormbench.behavior.measures;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.posture.RowSpan;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.imaging.Quantiles;

/** The measures of gaits, body bends, paralysis and quiescence. */
@Component(service = Measure.class)
public final class BendMeasures extends BuiltInMeasure {
  /** The name of the column that is 1 for a paralysed worm. */
  public static final String PARALYSED = "paralysed";

  /** WF-NTP counts each extreme of a worm's eccentricity, of which a cycle has four. */
  private static final int WFNTP_BENDS = 4;

  /**
   * It calls a worm paralysed at no more of those a minute than this, and no more millimetres a
   * second.
   */
  private static final double PARALYSED_BENDS = 0.5;

  private static final double PARALYSED_SPEED = 0.1;

  /** A healthy worm may rest for some seconds. */
  private static final double LEAST_STILL_SECONDS = 10;

  /** Declares the measure. */
  public BendMeasures() {
    super("bends", 1, "Gaits, body bends by each convention, paralysis and quiescence.");
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    Function<WormBehavior, Double> cycles =
        ColumnList.shared(worm -> worm.wave().count().bendCyclesPerMinute());
    ColumnList list =
        new ColumnList()
            .needing(
                "No two postures come within half a second.",
                Requirement.POSTURES,
                Requirement.MOTION,
                Requirement.WAVE)
            .add(
                "bend_cycles_per_min",
                "Bend cycles a minute",
                "Bends of the midbody to one side, to the other and back, whichever way the wave runs.",
                Use.COMPARED,
                cycles::apply)
            .add(
                "bends_by_eye_per_min",
                "Bends a minute, as by eye",
                "The same as counted by eye, where each change of direction is a bend: 2 a cycle.",
                Use.LISTED,
                worm -> 2 * cycles.apply(worm))
            .add(
                "wrmtrck_bbps",
                "BBPS, as wrMTrck",
                "The same in wrMTrck's body bends a second: 1 a cycle.",
                Use.LISTED,
                worm -> cycles.apply(worm) / 60)
            .add(
                "wfntp_bpm",
                "BPM, as WF-NTP",
                "The same in WF-NTP's bends a minute: 4 a cycle.",
                Use.LISTED,
                worm -> WFNTP_BENDS * cycles.apply(worm))
            .needing(
                "It does not bend, but has under 10 s of postures.",
                Requirement.POSTURES,
                Requirement.MOTION,
                Requirement.WAVE)
            .add(
                PARALYSED,
                "Share paralysed",
                "1 at no more than 0.5 BPM and 0.1 mm/s, as in WF-NTP, and else 0. Without a scale, a worm counts as 1 mm long.",
                Use.COMPARED,
                worm -> paralysed(worm, cycles.apply(worm)));
    return withGaits(list).toList();
  }

  private static ColumnList withGaits(ColumnList list) {
    Function<WormBehavior, double[]> bouts = ColumnList.shared(BendMeasures::stillSeconds);
    return list.needing(
            "It has under a second of postures.", Requirement.POSTURES, Requirement.MOTION)
        .add(
            "swim_share",
            "Share of time swimming",
            "The share of the time in which its gait is swim.",
            Use.LISTED,
            worm -> share(worm, Gait.SWIM))
        .add(
            "quiescent_share",
            "Share of time quiescent",
            "The share in which it is still: its posture holds for 3 s or more.",
            Use.COMPARED,
            worm -> share(worm, Gait.STILL))
        .add(
            "quiescent_bouts_per_h",
            "Quiescent bouts an hour",
            "Such bouts for each hour with a gait.",
            Use.LISTED,
            worm -> bouts.apply(worm).length * 3600 / worm.gaitTime().seconds())
        .needing("It is never still.", Requirement.POSTURES, Requirement.MOTION)
        .add(
            "quiescent_bout_s",
            "Length of a quiescent bout (s)",
            "Their mean duration.",
            Use.LISTED,
            worm -> StatUtils.mean(bouts.apply(worm)));
  }

  private static double share(WormBehavior worm, Gait gait) {
    return worm.gaitTime().share(row -> worm.gaits().is(row, gait));
  }

  private static double[] stillSeconds(WormBehavior worm) {
    float[] still = worm.trace().unknown();
    IntStream.range(0, still.length)
        .forEach(
            row -> worm.gaits().at(row).ifPresent(gait -> still[row] = gait == Gait.STILL ? 1 : 0));
    return RowSpan.where(worm.trace(), still, flag -> flag > 0, 0).stream()
        .mapToDouble(span -> span.seconds(worm.trace()))
        .toArray();
  }

  private static double paralysed(WormBehavior worm, double cyclesPerMinute) {
    double millimetres =
        (worm.subject().header().isCalibrated() ? 1 : 1 / worm.trace().bodyLength())
            / worm.route().scale();
    double speed =
        millimetres
            * Quantiles.median(IntStream.range(0, worm.rows()).mapToDouble(worm::speed).toArray());
    if (WFNTP_BENDS * cyclesPerMinute > PARALYSED_BENDS || speed > PARALYSED_SPEED) {
      return 0;
    }
    return worm.trace().posedTime().seconds() >= LEAST_STILL_SECONDS
            && !Double.isNaN(cyclesPerMinute)
        ? 1
        : Double.NaN;
  }
}
