package org.wormbench.behavior.posture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.behavior.trace.WormTrace;

/**
 * Finds omega and delta turns by the amplitude of the turning mode, as Hebert et al. 2021 define
 * them.
 */
public final class TurnFinder {
  /** The least amplitude of an omega turn. */
  public static final double OMEGA = 10;

  /** The least amplitude of a delta turn. */
  public static final double DELTA = 20;

  /** A turn lasts while the amplitude stays above this, so that one which wavers counts once. */
  private static final double EDGE = 7;

  /** Shorter turns are taken for tracking errors. */
  private static final double LEAST_SECONDS = 0.3;

  /**
   * A worm may swing out of a turn as deeply the other way. A bend that follows this soon is the
   * same turn.
   */
  private static final double REBOUND_SECONDS = 1;

  /** The first of the two is reported, unless the second is this many times as deep. */
  private static final double DEEPER = 1.25;

  private TurnFinder() {}

  /** The turns of a trace, given its smoothed turning amplitudes. */
  public static List<WormEvent> of(WormTrace trace, float[] turning) {
    List<WormEvent> turns = new ArrayList<>();
    for (WormEvent bend : bends(trace, turning)) {
      int last = turns.size() - 1;
      if (last < 0
          || trace.seconds()[bend.first()] - trace.seconds()[turns.get(last).last()]
              > REBOUND_SECONDS) {
        turns.add(bend);
      } else if (bend.size() > DEEPER * turns.get(last).size()) {
        turns.set(last, bend);
      }
    }
    return turns;
  }

  private static List<WormEvent> bends(WormTrace trace, float[] turning) {
    return DoubleStream.of(1, -1)
        .boxed()
        .flatMap(
            way ->
                RowSpan.where(trace, turning, amplitude -> way * amplitude > EDGE, LEAST_SECONDS)
                    .stream())
        .filter(
            span ->
                span.seconds(trace) >= LEAST_SECONDS
                    && Math.abs(turning[span.peak(turning)]) >= OMEGA)
        .map(span -> turn(span, trace, turning))
        .sorted(Comparator.comparingInt(WormEvent::first))
        .toList();
  }

  private static WormEvent turn(RowSpan span, WormTrace trace, float[] turning) {
    int peak = span.peak(turning);
    VentralSide belly = trace.postures()[peak].ventral();
    double amplitude = Math.abs(turning[peak]);
    WormEvent.Side side =
        ventralward(turning[peak], belly) > 0 ? WormEvent.Side.VENTRAL : WormEvent.Side.DORSAL;
    return new WormEvent(
        amplitude < DELTA ? WormEvent.Kind.OMEGA_TURN : WormEvent.Kind.DELTA_TURN,
        span.first(),
        peak,
        span.last(),
        amplitude,
        belly == VentralSide.UNKNOWN ? WormEvent.Side.UNKNOWN : side);
  }

  /**
   * A turning amplitude, signed so that a ventral bend is positive where the side is known. Going
   * clockwise round the outline from the head passes the side that lies on the outside of a
   * clockwise curl.
   */
  public static double ventralward(double turning, VentralSide belly) {
    return belly == VentralSide.CLOCKWISE ? -turning : turning;
  }
}
