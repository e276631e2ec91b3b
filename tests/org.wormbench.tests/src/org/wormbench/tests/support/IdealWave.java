package org.wormbench.tests.support;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.tracks.TrackSample;

/**
 * A sine wave of tangent angles that travels along a body of length 1.
 *
 * @param advance the body lengths that it gains in a cycle
 */
public record IdealWave(double wavelength, double amplitude, double advance) {
  /** With the long wave of a worm in liquid, which slips. */
  public static final IdealWave SWIMMER = new IdealWave(1.5, 0.8, 0.15);

  /** With the short wave of one on agar, which does not. */
  public static final IdealWave CRAWLER = new IdealWave(0.65, 0.7, 0.573);

  /** The head-first line after some cycles, which are negative for a wave from tail to head. */
  public Centerline after(double cycles) {
    Centerline line =
        Centerline.ofAngles(
            IntStream.range(0, 48)
                .mapToDouble(
                    i ->
                        Math.PI
                            + amplitude
                                * Math.sin(2 * Math.PI * ((i + 0.5) / 48 / wavelength - cycles)))
                .toArray(),
            1);
    return line.transformed(1, 5 + advance * cycles - line.centreX(), 5 - line.centreY());
  }

  /** The frames that pass a test, given the cycles at each time. */
  public List<TrackSample> film(
      double seconds, double rate, DoubleUnaryOperator cycles, IntPredicate kept) {
    return IntStream.range(0, (int) Math.round(seconds * rate))
        .filter(kept)
        .mapToObj(
            frame ->
                TrackerFile.sample(
                    after(cycles.applyAsDouble(frame / rate))
                        .transformed(TrackerFile.LENGTH_PX, 0, 0),
                    frame,
                    rate))
        .toList();
  }

  /** Every frame of a steady wave. */
  public List<TrackSample> film(double seconds, double rate, double hertz) {
    return film(seconds, rate, time -> hertz * time, frame -> true);
  }
}
