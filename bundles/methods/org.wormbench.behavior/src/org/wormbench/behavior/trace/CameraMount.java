package org.wormbench.behavior.trace;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.tracks.TrackHeader;

/** Whether the camera was fixed, so that coordinates are places on the plate. */
public enum CameraMount {
  /** Inferred: if the body crawls and the centroid stays put, the camera followed the worm. */
  AUTO,
  /** The camera was fixed. */
  FIXED,
  /** The images are crops, or the stage moved and left no log. */
  FOLLOWING;

  /** No crop, and no view that follows a worm, lets it range over this many body lengths. */
  private static final double WIDE_RANGE = 5;

  /** A crop lets it range over less than this. */
  private static final double CROP_RANGE = 1.5;

  /** The test needs a crawl of this many body lengths. */
  private static final double LEAST_CRAWL = 1;

  /** On agar a centroid gains 0.6 to 0.9 of what the body slides, and in a crop about 0. */
  private static final double LEAST_GAIN = 0.3;

  /**
   * A stage that moves now and then blurs the frames, so its moves are looked for in gaps this
   * long.
   */
  private static final double GAP_SECONDS = 2;

  /**
   * Removes a trace's places if they are not on the plate, and notes why.
   *
   * @param slide as {@link SlideVelocity#velocities} gives it, and NaN where the worm swims, as it
   *     then slips
   */
  public void check(WormTrace trace, float[] slide, TrackHeader header) {
    Optional<TrackFlaw> doubt =
        switch (this) {
          case FIXED -> Optional.empty();
          case FOLLOWING -> Optional.of(TrackFlaw.FOLLOWED).filter(flaw -> !header.hasStage());
          case AUTO ->
              header.hasStage() ? Optional.empty() : doubt(trace, slide, header.inPixels());
        };
    doubt.ifPresent(flaw -> trace.note(flaw, 1));
    if (doubt.filter(flaw -> flaw != TrackFlaw.UNCHECKED).isPresent()) {
      IntStream.range(0, trace.size()).forEach(trace::unplace);
    }
  }

  private static Optional<TrackFlaw> doubt(WormTrace trace, float[] slide, boolean inPixels) {
    double length = trace.bodyLength();
    double range = Math.max(range(trace.x()), range(trace.y())) / length;
    if (range > WIDE_RANGE) {
      return Optional.empty();
    }
    double crawled = 0;
    double gained = 0;
    int[] rows = Arrays.stream(trace.posedRows()).filter(trace::isPlaced).toArray();
    for (int i = 1; i < rows.length; i++) {
      int from = rows[i - 1];
      int to = rows[i];
      double seconds = trace.seconds()[to] - trace.seconds()[from];
      if (Math.abs(slide[from]) > SlideVelocity.RESTING && seconds <= GAP_SECONDS) {
        double heading = trace.postures()[from].heading();
        crawled += Math.abs(slide[from]) * seconds;
        gained +=
            Math.signum(slide[from])
                / length
                * ((trace.x()[to] - trace.x()[from]) * Math.cos(heading)
                    + (trace.y()[to] - trace.y()[from]) * Math.sin(heading));
      }
    }
    if (crawled >= LEAST_CRAWL) {
      return gained < LEAST_GAIN * crawled ? Optional.of(TrackFlaw.FOLLOWED) : Optional.empty();
    }
    boolean likeACrop = trace.interval() > WormTrace.BRIDGE_SECONDS && range < CROP_RANGE;
    return inPixels
        ? Optional.of(likeACrop ? TrackFlaw.STAYED : TrackFlaw.UNCHECKED)
        : Optional.empty();
  }

  /** The spread of some values, but for a tracker's stray ones. */
  private static double range(double[] values) {
    return Quantiles.of(values, 0.99) - Quantiles.of(values, 0.01);
  }
}
