package org.wormbench.behavior.measures;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.trace.BodySize;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormPosture;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.behavior.wave.WaveShape;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;

/**
 * One complete wave of a swimmer.
 *
 * @param perMinute its rate, from the mean velocity of its phase
 * @param covered the area that the body sweeps in it, as a multiple of the body's own
 * @param frames its period in frames
 */
record SwimStroke(WaveShape shape, double perMinute, double covered, double frames) {
  /** The area is counted in cells, of which so many make a body length. */
  private static final int CELLS = 100;

  /** The width of a body that was not measured, as a share of its length. */
  private static final double USUAL_WIDTH = 0.08;

  private static final int MOST_STROKES = 300;
  private static final int MOST_FRAMES = 50;

  /** Those of a worm, or an even sample of them. */
  static List<SwimStroke> of(WormBehavior worm) {
    double width = widthShare(worm);
    List<WormEvent> waves =
        worm.wave().count().complete().stream()
            .filter(wave -> worm.gaits().is(wave.peak(), Gait.SWIM))
            .toList();
    return Sorted.spread(waves, MOST_STROKES).stream()
        .flatMap(
            wave ->
                WaveShape.of(worm.trace(), worm.wave(), wave)
                    .map(shape -> of(worm, wave, shape, width))
                    .stream())
        .toList();
  }

  /** The width of the middle of the body over its length. */
  static double widthShare(WormBehavior worm) {
    double measured =
        Quantiles.median(
                IntStream.range(0, worm.rows())
                    .mapToDouble(row -> worm.size(row, BodySize::midbody))
                    .toArray())
            / worm.trace().bodyLength();
    return Double.isNaN(measured) ? USUAL_WIDTH : measured;
  }

  private static SwimStroke of(WormBehavior worm, WormEvent wave, WaveShape shape, double width) {
    WormTrace trace = worm.trace();
    double rate =
        Math.abs(
                TrackedTime.meanBetween(
                    trace,
                    worm.wave().phaseVelocity(),
                    trace.seconds()[wave.first()],
                    trace.seconds()[wave.last()]))
            / (2 * Math.PI);
    List<Integer> rows =
        Sorted.spread(
            IntStream.range(wave.first(), wave.last())
                .filter(row -> trace.postures()[row] != null && trace.isPlaced(row))
                .boxed()
                .toList(),
            MOST_FRAMES);
    BitSet swept = new BitSet();
    double area = 0;
    for (int row : rows) {
      double scale = CELLS / trace.postures()[row].length();
      BitSet body =
          cells(
              trace.postures()[row],
              scale * (trace.x()[row] - trace.x()[rows.get(0)]),
              scale * (trace.y()[row] - trace.y()[rows.get(0)]),
              width);
      area += body.cardinality() / (double) rows.size();
      swept.or(body);
    }
    return new SwimStroke(
        shape, 60 * rate, swept.cardinality() / area, 1 / (rate * trace.frameSeconds()));
  }

  /**
   * Draws a tapered body as a disc at each point, on a grid of four body lengths a side whose edges
   * wrap.
   */
  private static BitSet cells(WormPosture posture, double shiftX, double shiftY, double width) {
    Centerline line =
        Centerline.ofAngles(
            Arrays.stream(posture.angles())
                .map(angle -> angle + posture.heading() + Math.PI)
                .toArray(),
            CELLS);
    Centerline placed =
        line.transformed(
            1, 2 * CELLS + shiftX - line.centreX(), 2 * CELLS + shiftY - line.centreY());
    BitSet cells = new BitSet();
    for (int i = 0; i < placed.size(); i++) {
      double radius = CELLS * width / 2 * Math.sqrt(Math.sin(Math.PI * (i + 0.5) / placed.size()));
      for (int y = (int) Math.ceil(placed.y(i) - radius); y <= placed.y(i) + radius; y++) {
        double half = Math.sqrt(Math.max(0, radius * radius - Math.pow(y - placed.y(i), 2)));
        for (int x = (int) Math.ceil(placed.x(i) - half); x <= placed.x(i) + half; x++) {
          cells.set(Math.floorMod(y, 4 * CELLS) * 4 * CELLS + Math.floorMod(x, 4 * CELLS));
        }
      }
    }
    return cells;
  }
}
