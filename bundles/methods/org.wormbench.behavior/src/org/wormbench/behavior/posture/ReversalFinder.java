package org.wormbench.behavior.posture;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Sorted;

/** Finds reversals, by slide velocity or by reference points. */
public final class ReversalFinder {
  /** A reversal goes on through a halt of this many seconds. */
  private static final double PAUSE_SECONDS = 0.5;

  /** The reference points lie a sixth of the body from its ends. */
  private static final int REFERENCE = WormPosture.PARTS / 6;

  /** Each frame is compared with the one this many seconds before. */
  private static final double LAG_SECONDS = 0.5;

  /** In that time each end must move by this many body lengths. */
  private static final double LEAST_MOVE = 0.02;

  /** The ends move along bends, so they show about this share of the distance crawled. */
  private static final double CHORD_SHARE = 0.7;

  private ReversalFinder() {}

  /**
   * Where the body slides backward along itself by at least some body lengths. It needs no place on
   * the plate.
   */
  public static List<WormEvent> bySlide(WormTrace trace, float[] slide, double leastLengths) {
    return RowSpan.where(trace, slide, velocity -> velocity < -SlideVelocity.RESTING, PAUSE_SECONDS)
        .stream()
        .map(
            span ->
                new WormEvent(
                    WormEvent.Kind.REVERSAL,
                    span.first(),
                    span.peak(slide),
                    span.last(),
                    -span.integral(trace, slide),
                    WormEvent.Side.UNKNOWN))
        .filter(event -> event.size() >= leastLengths)
        .toList();
  }

  /**
   * The detector of Huang et al. 2007: on the plate, the head closes on a reference point that lay
   * just behind it, and the tail draws away from one that lay just ahead of it. That must add up to
   * some body lengths.
   */
  public static List<WormEvent> byReferencePoints(
      WormTrace trace, CentroidPath route, double leastLengths) {
    double lag = Math.max(1, Math.round(LAG_SECONDS / trace.interval())) * trace.interval();
    double length = trace.bodyLength();
    float[] backing = trace.unknown();
    int[] rows = trace.posedRows();
    double[] seconds = trace.secondsOf(rows);
    NavigableMap<Integer, Centerline> recent = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      Centerline now = trace.postures()[rows[i]].sketch();
      int earlier = Sorted.nearest(seconds, seconds[i] - lag);
      recent.put(i, now);
      recent.headMap(earlier).clear();
      double span = seconds[i] - seconds[earlier];
      int middle = rows[(earlier + i + 1) >>> 1];
      if (Math.abs(span - lag) < lag / 4) {
        route
            .step(seconds[earlier], seconds[i])
            .ifPresent(
                step ->
                    backing[middle] =
                        (float)
                            (backing(
                                    recent.get(earlier),
                                    now.transformed(
                                        1, step.x() / route.scale(), step.y() / route.scale()))
                                / length
                                * lag
                                / span));
      }
    }
    return RowSpan.where(trace, backing, move -> move > LEAST_MOVE, PAUSE_SECONDS).stream()
        .filter(span -> span.integral(trace, backing) / lag >= leastLengths * CHORD_SHARE)
        .map(
            span ->
                new WormEvent(
                    WormEvent.Kind.REFERENCE_REVERSAL,
                    span.first(),
                    span.peak(backing),
                    span.last(),
                    Double.NaN,
                    WormEvent.Side.UNKNOWN))
        .toList();
  }

  /** The lesser of how far the head has closed and the tail has drawn away. */
  private static double backing(Centerline before, Centerline now) {
    int tail = WormPosture.PARTS;
    ToDoubleFunction<Centerline> fromNeck =
        line -> line.distance(0, before.x(REFERENCE), before.y(REFERENCE));
    ToDoubleFunction<Centerline> fromHip =
        line -> line.distance(tail, before.x(tail - REFERENCE), before.y(tail - REFERENCE));
    double closed = fromNeck.applyAsDouble(before) - fromNeck.applyAsDouble(now);
    double drawn = fromHip.applyAsDouble(now) - fromHip.applyAsDouble(before);
    return Math.max(0, Math.min(closed, drawn));
  }
}
