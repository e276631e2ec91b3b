package org.wormbench.behavior;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.behavior.posture.ReversalFinder;
import org.wormbench.behavior.posture.TurnFinder;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.BodyWave;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.behavior.wave.GaitSeries;

/** Finds a worm's events by the rules that suit its gait. */
final class EventFinder {
  /**
   * The length of a swimmer's wave, in body lengths. A swimmer reverses if half of one runs
   * backward.
   */
  private static final double SWIM_WAVELENGTH = 1.5;

  private EventFinder() {}

  /**
   * The slide velocity, which for a swimmer is that of its wave, and is not known where the wave is
   * too fast.
   */
  static float[] slide(WormTrace trace, WormBehavior.Cleaned cleaned, BodyWave wave) {
    float[] slide =
        trace.flaws().containsKey(TrackFlaw.FAST_WAVE) ? trace.unknown() : cleaned.slide();
    IntStream.range(0, slide.length)
        .filter(row -> cleaned.gaits().is(row, Gait.SWIM))
        .forEach(
            row ->
                slide[row] = (float) (wave.phaseVelocity()[row] / (2 * Math.PI) * SWIM_WAVELENGTH));
    TrackedTime time = new TrackedTime(trace, row -> !Float.isNaN(slide[row]));
    trace.note(TrackFlaw.BACKWARD, time.mean(row -> slide[row]) * time.seconds() < -1 ? 1 : 0);
    return slide;
  }

  /**
   * The events, in the order of their starts. Turns and reference points are defined for crawling
   * only.
   */
  static List<WormEvent> of(
      WormTrace trace,
      CentroidPath route,
      float[] slide,
      GaitSeries gaits,
      BodyWave wave,
      double leastLengths) {
    if (trace.interval() > WormTrace.BRIDGE_SECONDS
        || trace.flaws().containsKey(TrackFlaw.FAST_WAVE)) {
      return List.of();
    }
    return Stream.of(
            ReversalFinder.bySlide(trace, slide, leastLengths).stream()
                .filter(
                    event ->
                        !gaits.isInLiquid(event.peak()) || event.size() >= SWIM_WAVELENGTH / 2),
            route.isEmpty()
                ? Stream.<WormEvent>empty()
                : ReversalFinder.byReferencePoints(trace, route, leastLengths).stream()
                    .filter(event -> !gaits.isInLiquid(event.peak())),
            TurnFinder.of(trace, gaits.onAgar(wave.turning())).stream(),
            wave.count().complete().stream())
        .flatMap(events -> events)
        .sorted(Comparator.comparingInt(WormEvent::first))
        .toList();
  }
}
