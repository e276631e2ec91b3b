package org.wormbench.behavior.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Angles;
import org.wormbench.signal.CubicSpline;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.Zigzag;

/**
 * Counts body waves and bend cycles. A complete wave is one of Hebert et al. 2021. So that gaps do
 * not lower a rate, a wave that a gap or an end of the track cuts counts by the part that was seen,
 * if the worm undulates steadily.
 */
public final class WaveCount {
  private static final double TURN = 2 * Math.PI;

  /**
   * The paper's prominence of 1.95 in the cosine of the phase lets a wave fall short by this many
   * radians at each end.
   */
  private static final double SLACK = Math.acos(0.95);

  /** The direction of the wave is sampled at least as often as the paper's frames. */
  private static final double PAPER_INTERVAL = 1 / 30.0;

  /** A wave that runs back by fewer radians than this has only faltered. */
  private static final double FALTER = 0.5;

  /** Undulation is steady if it goes on one way for this many radians, whatever gaps there are. */
  private static final double STEADY = 1.5 * TURN;

  /**
   * The middle third of the body must bend back by this many radians, or 20 degrees, for a change
   * of its direction.
   */
  private static final double SWING = 0.35;

  private final WormTrace trace;
  private final GaitSeries gaits;
  private final List<WormEvent> complete = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final float[] seconds;
  private final BitSet steady = new BitSet();
  private double steadyCycles;

  /** A share of a wave that was cut, near some row. */
  private record Part(WormEvent.Kind kind, int row, double share) {}

  /** The rows over which the phase runs one way, from one value to another. */
  private record Leg(
      int first, int last, double from, double to, boolean cutBefore, boolean cutAfter) {
    double way() {
      return Math.signum(to - from);
    }

    double radians() {
      return Math.abs(to - from);
    }
  }

  WaveCount(WormTrace trace, GaitSeries gaits, List<PhaseCurve> curves) {
    this.trace = trace;
    this.gaits = gaits;
    seconds = new float[trace.size()];
    List<Leg> chain = new ArrayList<>();
    for (PhaseCurve curve : curves) {
      int[] rows = curve.rows();
      double[] times = trace.secondsOf(rows);
      IntStream.range(0, rows.length)
          .forEach(
              i ->
                  seconds[rows[i]] =
                      (float) (times[Math.min(i + 1, rows.length - 1)] - times[Math.max(0, i - 1)])
                          / 2);
      findComplete(
          curve.phases(), PhaseCurve.evenly(times, Math.min(trace.interval(), PAPER_INTERVAL)));
      for (Leg leg : legs(rows, Arrays.stream(times).map(curve.phases()::at).toArray())) {
        if (!chain.isEmpty() && leg.way() * chain.get(0).way() < 0 && leg.radians() > FALTER) {
          countSteady(chain);
        }
        chain.add(leg);
      }
    }
    countSteady(chain);
  }

  private void findComplete(CubicSpline phases, double[] times) {
    int start = 0;
    for (int i = 1; i <= times.length; i++) {
      if (i == times.length || phases.slope(times[i]) < 0 != phases.slope(times[start]) < 0) {
        double way = phases.slope(times[start]) < 0 ? -1 : 1;
        addComplete(
            way,
            Arrays.copyOfRange(times, start, i),
            Arrays.stream(times, start, i).map(time -> way * phases.at(time)).toArray());
        start = i;
      }
    }
  }

  /** Takes a phase that rises, and adds each stretch from one odd multiple of pi to the next. */
  private void addComplete(double way, double[] times, double[] rising) {
    DoubleToIntFunction rowAt =
        phase -> Sorted.nearest(trace.seconds(), times[Sorted.nearest(rising, phase)]);
    for (long wave = Math.round(firstTrough(rising[0]) / TURN + 0.5);
        wave * TURN + Math.PI - SLACK <= rising[rising.length - 1];
        wave++) {
      int peak = rowAt.applyAsInt(wave * TURN);
      if (!gaits.is(peak, Gait.STILL)) {
        complete.add(
            new WormEvent(
                kind(way),
                rowAt.applyAsInt(wave * TURN - Math.PI),
                peak,
                rowAt.applyAsInt(wave * TURN + Math.PI),
                Double.NaN,
                WormEvent.Side.UNKNOWN));
      }
    }
  }

  private static WormEvent.Kind kind(double way) {
    return way > 0 ? WormEvent.Kind.FORWARD_WAVE : WormEvent.Kind.BACKWARD_WAVE;
  }

  /** Where the first complete wave can start, after a phase. */
  private static double firstTrough(double phase) {
    return Math.PI + TURN * Math.ceil((phase - SLACK - Math.PI) / TURN);
  }

  private static List<Leg> legs(int[] rows, double[] phases) {
    int[] ends =
        IntStream.concat(
                IntStream.of(0),
                IntStream.concat(
                    Arrays.stream(Zigzag.turningPoints(phases, FALTER)),
                    IntStream.of(rows.length - 1)))
            .toArray();
    return IntStream.range(1, ends.length)
        .mapToObj(
            i ->
                new Leg(
                    rows[ends[i - 1]],
                    rows[ends[i]],
                    phases[ends[i - 1]],
                    phases[ends[i]],
                    i == 1,
                    i == ends.length - 1))
        .toList();
  }

  /** Counts some legs that go one way, and forgets them. */
  private void countSteady(List<Leg> chain) {
    double total = chain.stream().mapToDouble(leg -> leg.to() - leg.from()).sum();
    if (Math.abs(total) >= STEADY
        && chain.stream()
            .anyMatch(
                leg ->
                    !gaits.is(leg.first(), Gait.STILL)
                        || !gaits.is(leg.last(), Gait.STILL)
                        || leg.radians() >= STEADY)) {
      double way = Math.signum(total);
      double unevenness = unevenness(chain, total);
      steadyCycles += way * (total + unevenness) / TURN;
      parts.add(new Part(kind(way), chain.get(chain.size() / 2).first(), way * unevenness / TURN));
      for (Leg leg : chain) {
        steady.set(leg.first(), leg.last() + 1);
        double from = way * leg.from();
        double to = way * leg.to();
        double cut =
            (leg.cutBefore() ? firstTrough(from) - from : 0)
                + (leg.cutAfter() ? to + firstTrough(-to) : 0);
        parts.add(
            new Part(
                kind(way),
                leg.cutBefore() ? leg.first() : leg.last(),
                Math.min(cut, to - from) / TURN));
      }
    }
    chain.clear();
  }

  /**
   * The radians to add to those that were seen of some legs. The phase runs unevenly within a
   * cycle, so gaps that keep hiding one part of it bias the rest. What it gained across each short
   * gap corrects that.
   */
  private double unevenness(List<Leg> chain, double total) {
    double[] times = trace.seconds();
    double seen = chain.stream().mapToDouble(leg -> times[leg.last()] - times[leg.first()]).sum();
    double surplus = 0;
    double hidden = 0;
    for (int i = 1; i < chain.size(); i++) {
      double gap = times[chain.get(i).first()] - times[chain.get(i - 1).last()];
      double expected = total / seen * gap;
      double more = Angles.wrapped(chain.get(i).from() - chain.get(i - 1).to() - expected);
      if (Math.abs(expected) < STEADY && Math.abs(more) < Math.PI / 2) {
        surplus += more;
        hidden += gap;
      }
    }
    return surplus * seen / (seen + hidden);
  }

  /** The waves that ran the whole length of the body. */
  public List<WormEvent> complete() {
    return complete;
  }

  /**
   * The waves of one direction for each minute, among some rows, in which the wave was followed;
   * NaN if there was none.
   */
  public double perMinute(WormEvent.Kind kind, IntPredicate among) {
    double waves =
        complete.stream().filter(wave -> wave.kind() == kind && among.test(wave.peak())).count()
            + parts.stream()
                .filter(part -> part.kind() == kind && among.test(part.row()))
                .mapToDouble(Part::share)
                .sum();
    return Math.max(0, waves) / minutes(among);
  }

  private double minutes(IntPredicate among) {
    return IntStream.range(0, seconds.length).filter(among).mapToDouble(row -> seconds[row]).sum()
        / 60;
  }

  /**
   * Bend cycles a minute. Steady undulation is counted by its phase, and any other bending by the
   * turning points of the midbody.
   */
  public double bendCyclesPerMinute() {
    int[] rows = trace.posedRows();
    int third = WormPosture.ANGLES / 3;
    double[] bends =
        Arrays.stream(rows)
            .mapToObj(row -> trace.postures()[row])
            .mapToDouble(
                posture ->
                    posture.meanAngle(2 * third - 3, 2 * third + 3)
                        - posture.meanAngle(third - 3, third + 3))
            .toArray();
    long turns =
        Arrays.stream(Zigzag.turningPoints(bends, SWING))
            .map(i -> rows[i])
            .filter(row -> seconds[row] > 0 && !steady.get(row) && !gaits.is(row, Gait.STILL))
            .count();
    return (steadyCycles + turns / 2.0) / minutes(row -> true);
  }
}
