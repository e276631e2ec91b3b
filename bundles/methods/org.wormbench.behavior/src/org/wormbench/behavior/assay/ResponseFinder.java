package org.wormbench.behavior.assay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.signal.Sorted;

/**
 * Judges one worm's responses to its stimuli.
 *
 * @param slide NaN throughout if forward cannot be told from backward
 * @param speed that of the centroid
 */
public record ResponseFinder(
    WormTrace trace, float[] slide, float[] speed, List<WormEvent> reversals) {
  /**
   * The slide is averaged over this many seconds, so a sudden reversal shows as a ramp of that
   * length.
   */
  private static final double RAMP_SECONDS = 0.4;

  /**
   * The responses to the stimuli that came while the worm was tracked.
   *
   * @param withinSeconds a reversal must begin this soon
   * @param spanSeconds the speeds are means over this long before and after
   */
  public List<Response> to(List<Stimulus> stimuli, double withinSeconds, double spanSeconds) {
    double[] onsets =
        stimuli.isEmpty() ? new double[0] : reversals.stream().mapToDouble(this::onset).toArray();
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < stimuli.size(); i++) {
      double time = stimuli.get(i).seconds();
      if (time >= trace.seconds()[0] && time <= trace.seconds()[trace.size() - 1]) {
        OptionalInt next =
            IntStream.range(0, onsets.length)
                .filter(
                    k ->
                        onsets[k] <= time + withinSeconds
                            && trace.seconds()[reversals.get(k).last()] >= time)
                .findFirst();
        double latency = next.isPresent() ? onsets[next.getAsInt()] - time : Double.NaN;
        Response.Kind kind = kind(time, latency, withinSeconds);
        Optional<WormEvent> reversal =
            next.stream()
                .filter(k -> kind == Response.Kind.REVERSED)
                .mapToObj(reversals::get)
                .findAny();
        responses.add(
            new Response(
                i + 1,
                stimuli.get(i),
                kind,
                reversal.isPresent() ? Math.max(0, latency) : Double.NaN,
                reversal.map(WormEvent::size).orElse(Double.NaN),
                reversal
                    .map(event -> trace.seconds()[event.last()] - time - latency)
                    .orElse(Double.NaN),
                TrackedTime.meanBetween(trace, speed, time - spanSeconds, time),
                TrackedTime.meanBetween(trace, speed, time, time + spanSeconds)));
      }
    }
    return responses;
  }

  private Response.Kind kind(double time, double latency, double withinSeconds) {
    if (Double.isNaN(
        TrackedTime.meanBetween(trace, slide, time - WormTrace.BRIDGE_SECONDS, time)
            + TrackedTime.meanBetween(trace, slide, time, time + withinSeconds))) {
      return Response.Kind.UNKNOWN;
    }
    // A reversal can seem to begin up to a frame before the stimulus that caused it.
    return Double.isNaN(latency)
        ? Response.Kind.NONE
        : latency < -trace.interval() ? Response.Kind.ALREADY_BACKING : Response.Kind.REVERSED;
  }

  /**
   * The middle of the ramp into a reversal: when the slide is halfway from that before it to that
   * within it.
   */
  private double onset(WormEvent reversal) {
    double start = trace.seconds()[reversal.first()];
    int before = Sorted.nearest(trace.seconds(), start - RAMP_SECONDS);
    int within = Math.min(reversal.peak(), Sorted.nearest(trace.seconds(), start + RAMP_SECONDS));
    double half = (slide[before] + slide[within]) / 2;
    for (int row = before + 1; row <= within; row++) {
      if (slide[row] <= half && slide[row - 1] > half) {
        return trace.seconds()[row]
            - (trace.seconds()[row] - trace.seconds()[row - 1])
                * (half - slide[row])
                / (slide[row - 1] - slide[row]);
      }
    }
    return start;
  }
}
