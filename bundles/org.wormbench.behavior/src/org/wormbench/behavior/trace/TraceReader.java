package org.wormbench.behavior.trace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.io.tracks.Detail;
import org.wormbench.io.tracks.Header;
import org.wormbench.io.tracks.Orientation;
import org.wormbench.io.tracks.Sample;
import org.wormbench.io.tracks.Sampling;
import org.wormbench.io.tracks.Tracks;

/** Gathers one worm's samples into a trace. */
public final class TraceReader {
  /** Fewer points than this give a centroid but no posture. */
  private static final int LEAST_POINTS = 5;

  /** A longer span is taken for a mistyped time. Worms live about three weeks. */
  private static final int MAX_DAYS = 90;

  private final Header header;
  private final Optional<VentralSide> ventral;
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private final DoubleStream.Builder heads = DoubleStream.builder();
  private final IntStream.Builder frames = IntStream.builder();
  private final List<Posture> postures = new ArrayList<>();
  private double latest = Double.NEGATIVE_INFINITY;
  private int disordered;
  private int zeros;
  private int headless;

  private TraceReader(Header header, Optional<VentralSide> ventral) {
    this.header = header;
    this.ventral = ventral;
  }

  /**
   * Reads a worm, and puts right a head that changes ends. Nothing if it has no sample.
   *
   * @param ventral the side of the belly, if the user overrides the file's
   */
  public static Optional<Trace> read(
      Tracks tracks, String worm, Optional<VentralSide> ventral, Progress progress)
      throws IOException {
    TraceReader reader = new TraceReader(tracks.header(), ventral);
    tracks.forEach(
        worm,
        sample -> {
          progress.checkCancelled();
          reader.add(sample);
        });
    return reader.postures.isEmpty() ? Optional.empty() : Optional.of(reader.finish(worm));
  }

  private void add(Sample sample) {
    if (!Double.isFinite(sample.seconds()) || sample.seconds() <= latest) {
      disordered++;
      return;
    }
    latest = sample.seconds();
    seconds.add(latest);
    heads.add(sample.detail(Detail.HEAD_CONFIDENCE));
    frames.add(Double.isNaN(sample.detail(Detail.FRAME)) ? -1 : (int) sample.detail(Detail.FRAME));
    double x = mean(sample.x());
    double y = mean(sample.y());
    Optional<Centerline> line = line(sample, x, y);
    // Many trackers write zeros for a lost worm, but a track may well begin at the origin.
    boolean lost = x == 0 && y == 0 && line.isEmpty() && !postures.isEmpty();
    zeros += lost ? 1 : 0;
    x = onPlate(x, sample, Detail.STAGE_X_PX) + line.map(Centerline::centreX).orElse(0.0);
    y = onPlate(y, sample, Detail.STAGE_Y_PX) + line.map(Centerline::centreY).orElse(0.0);
    boolean placed = !lost && Double.isFinite(x + y);
    xs.add(placed ? x : Double.NaN);
    ys.add(placed ? y : Double.NaN);
    postures.add(line.map(found -> posture(found, sample.orientation())).orElse(null));
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  private double onPlate(double value, Sample sample, Detail stage) {
    return (value + (header.hasStage() ? sample.detail(stage) : 0)) * header.scale();
  }

  /** Evenly spaced points about the origin, where a float loses none of their digits. */
  private Optional<Centerline> line(Sample sample, double x, double y) {
    double scale = header.scale();
    return sample.x().length < LEAST_POINTS
        ? Optional.empty()
        : Centerline.ifComplete(
                sample.x().length,
                i -> (sample.x()[i] - x) * scale,
                i -> (sample.y()[i] - y) * scale)
            .map(
                line ->
                    line.size() < Centerline.POINTS
                        ? line.smoothlyResampled(Centerline.POINTS)
                        : line)
            .map(line -> line.resampled(Centerline.POINTS));
  }

  private Posture posture(Centerline line, Orientation orientation) {
    headless += orientation.head() == Orientation.Head.UNKNOWN ? 1 : 0;
    return orientation.head() == Orientation.Head.LAST
        ? Posture.of(line.reversed(), ventral.orElse(orientation.ventral().reversed()))
        : Posture.of(line, ventral.orElse(orientation.ventral()));
  }

  private Trace finish(String worm) {
    double[] times = seconds.build().toArray();
    if (latest - times[0] > TimeUnit.DAYS.toSeconds(MAX_DAYS)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Worm '%s' of %s runs from %,.0f s to %,.0f s, past the limit of %d days.",
              worm,
              header.source(),
              times[0],
              latest,
              MAX_DAYS),
          "Check the unit of time, and look for a mistyped one.");
    }
    double interval =
        times.length == 1
            ? 1 / header.framesPerSecond().orElse(1)
            : Sampling.interval(
                IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]));
    double[] stated = heads.build().toArray();
    float[] confidence = new float[stated.length];
    for (int row = 0; row < stated.length; row++) {
      confidence[row] = (float) stated[row];
    }
    Trace trace =
        new Trace(
            times,
            frames.build().toArray(),
            xs.build().toArray(),
            ys.build().toArray(),
            postures.toArray(Posture[]::new),
            confidence,
            interval,
            new BitSet(),
            new EnumMap<>(Flaw.class));
    trace.note(Flaw.DISORDER, disordered);
    trace.note(Flaw.ZEROS, zeros);
    trace.noteUnsureHead();
    if (zeros > 0 && trace.x()[0] == 0 && trace.y()[0] == 0) {
      trace.unplace(0);
      trace.note(Flaw.ZEROS, 1);
    }
    Heads.settle(trace, 2 * headless <= trace.posedRows().length, ventral.isPresent());
    return trace;
  }
}
