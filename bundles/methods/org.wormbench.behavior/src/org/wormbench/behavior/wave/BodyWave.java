package org.wormbench.behavior.wave;

import java.util.Arrays;
import java.util.List;
import org.wormbench.behavior.posture.EigenwormBasis;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Angles;
import org.wormbench.signal.SavitzkyGolayFilter;

/**
 * The body wave and the turning mode in each row of a trace; NaN where they are not known.
 *
 * @param phase within half a turn of 0
 * @param phaseVelocity in radians a second, and positive if the wave runs from head to tail
 * @param turning as {@link EigenwormBasis#turning}, smoothed
 */
public record BodyWave(float[] phase, float[] phaseVelocity, float[] turning, WaveCount count) {
  /** The paper smooths with a cubic over 8 frames at 30 a second. */
  private static final double SMOOTHING_SECONDS = 8 / 30.0;

  private static final int CUBIC = 3;

  /**
   * A cubic through fewer frames than this hardly smooths, so a slower recording gets a longer
   * window.
   */
  private static final int LEAST_SMOOTHED = 7;

  /** It stops short of half a crawling wave. */
  private static final double LONGEST_SMOOTHING_SECONDS = 0.8;

  /**
   * Swimmers make up to 3 cycles a second. With frames farther apart than this, those would pass
   * for slower ones.
   */
  private static final double SWIM_FRAME_SECONDS = 1 / 6.9;

  /**
   * A wave that gains more radians than this in a frame is too near to half a cycle to be trusted.
   */
  private static final double LONGEST_STEP = 2.3;

  /** A track has that flaw if this share of it does. */
  private static final double TOO_FAST_SHARE = 0.2;

  /**
   * Measures a trace. If its frames are too far apart for its wave, that is noted among its flaws,
   * and only the phase is given.
   */
  public static BodyWave of(WormTrace trace, GaitSeries gaits, EigenwormBasis basis) {
    double seconds =
        Math.max(
            SMOOTHING_SECONDS,
            Math.min(LONGEST_SMOOTHING_SECONDS, LEAST_SMOOTHED * trace.interval()));
    SavitzkyGolayFilter smoothing =
        new SavitzkyGolayFilter(
            (int) Math.min(1001, Math.round(seconds / trace.interval())), CUBIC);
    WavePlane plane = new WavePlane(trace, gaits, basis);
    List<PhaseCurve> curves =
        trace.stretches(WormTrace.BRIDGE_SECONDS, gaits::isInLiquid).stream()
            .flatMap(rows -> PhaseCurve.of(trace, rows, plane, basis::turning, smoothing).stream())
            .toList();
    float[] phase = trace.unknown();
    float[] velocity = trace.unknown();
    float[] turning = trace.unknown();
    for (PhaseCurve curve : curves) {
      for (int row : curve.rows()) {
        phase[row] = (float) Angles.wrapped(curve.phases().at(trace.seconds()[row]));
        velocity[row] = (float) curve.phases().slope(trace.seconds()[row]);
        turning[row] = (float) curve.turning().at(trace.seconds()[row]);
      }
    }
    Arrays.stream(trace.posedRows())
        .filter(row -> Float.isNaN(phase[row]))
        .forEach(
            row -> {
              phase[row] = (float) plane.at(row).getArgument();
              turning[row] = (float) basis.turning(trace.postures()[row]);
            });
    boolean tooFast =
        trace
                .posedTime()
                .share(
                    row ->
                        gaits.is(row, Gait.SWIM) && trace.frameSeconds() > SWIM_FRAME_SECONDS
                            || !gaits.is(row, Gait.STILL)
                                && Math.abs(velocity[row]) * trace.frameSeconds() > LONGEST_STEP)
            > TOO_FAST_SHARE;
    trace.note(TrackFlaw.FAST_WAVE, tooFast ? 1 : 0);
    return new BodyWave(
        phase,
        tooFast ? trace.unknown() : velocity,
        turning,
        new WaveCount(
            trace,
            gaits,
            tooFast || trace.interval() > WormTrace.BRIDGE_SECONDS ? List.of() : curves));
  }
}
