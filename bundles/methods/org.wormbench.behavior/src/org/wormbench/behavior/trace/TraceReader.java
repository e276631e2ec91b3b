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
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.signal.SampleRate;

/** Gathers one worm's samples into a trace. */
public final class TraceReader {
  /** Fewer points than this give a centroid but no posture. */
  private static final int LEAST_POINTS = 5;

  /** A longer span is taken for a mistyped time. Worms live about three weeks. */
  private static final int MAX_DAYS = 90;

  private final Tracks tracks;
  private final String worm;
  private final TrackHeader header;
  private final Optional<VentralSide> ventral;
  private final DoubleStream.Builder seconds = DoubleStream.builder();
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private final DoubleStream.Builder heads = DoubleStream.builder();
  private final IntStream.Builder frames = IntStream.builder();
  private final List<WormPosture> postures = new ArrayList<>();
  private double latest = Double.NEGATIVE_INFINITY;
  private int disordered;
  private int zeros;
  private int headless;

  /** Starts on a worm, whose samples are then to be added. */
  public TraceReader(Tracks tracks, String worm, Optional<VentralSide> ventral) {
    this.tracks = tracks;
    this.worm = worm;
    header = tracks.header();
    this.ventral = ventral;
  }

  /**
   * Reads a worm, and puts right a head that changes ends. Nothing if it has no sample.
   *
   * @param ventral the side of the belly, if the user overrides the file's
   */
  public static Optional<WormTrace> read(
      Tracks tracks, String worm, Optional<VentralSide> ventral, Progress progress)
      throws IOException {
    TraceReader reader = new TraceReader(tracks, worm, ventral);
    tracks.forEach(
        worm,
        sample -> {
          progress.checkCancelled();
          reader.add(sample);
        });
    return reader.finish();
  }

  /** Takes the next sample. */
  public void add(TrackSample sample) {
    if (!Double.isFinite(sample.seconds()) || sample.seconds() <= latest) {
      disordered++;
      return;
    }
    latest = sample.seconds();
    seconds.add(latest);
    heads.add(sample.detail(SampleField.HEAD_CONFIDENCE));
    frames.add(
        Double.isNaN(sample.detail(SampleField.FRAME))
            ? -1
            : (int) sample.detail(SampleField.FRAME));
    double x = mean(sample.x());
    double y = mean(sample.y());
    Optional<Centerline> line = line(sample, x, y);
    // Many trackers write zeros for a lost worm, but a track may well begin at the origin.
    boolean lost = x == 0 && y == 0 && line.isEmpty() && !postures.isEmpty();
    zeros += lost ? 1 : 0;
    x = onPlate(x, sample, SampleField.STAGE_X_PX) + line.map(Centerline::centreX).orElse(0.0);
    y = onPlate(y, sample, SampleField.STAGE_Y_PX) + line.map(Centerline::centreY).orElse(0.0);
    boolean placed = !lost && Double.isFinite(x + y);
    xs.add(placed ? x : Double.NaN);
    ys.add(placed ? y : Double.NaN);
    postures.add(line.map(found -> posture(found, sample)).orElse(null));
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  private double onPlate(double value, TrackSample sample, SampleField stage) {
    return (value + (header.hasStage() ? sample.detail(stage) : 0)) * header.scale();
  }

  /** Evenly spaced points about the origin, where a float loses none of their digits. */
  private Optional<Centerline> line(TrackSample sample, double x, double y) {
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

  private WormPosture posture(Centerline line, TrackSample sample) {
    LineOrientation orientation = sample.orientation();
    Optional<BodySize> size =
        tracks
            .outline(worm, sample)
            .filter(Outline::isComplete)
            .map(outline -> BodySize.of(outline, header.scale()));
    headless += orientation.head() == LineOrientation.Head.UNKNOWN ? 1 : 0;
    return orientation.head() == LineOrientation.Head.LAST
        ? WormPosture.of(
            line.reversed(),
            ventral.orElse(orientation.ventral().reversed()),
            size.map(BodySize::reversed))
        : WormPosture.of(line, ventral.orElse(orientation.ventral()), size);
  }

  /** The number of samples so far. */
  public int size() {
    return postures.size();
  }

  /** The trace of the samples that were added; nothing if there were none. */
  public Optional<WormTrace> finish() {
    return postures.isEmpty() ? Optional.empty() : Optional.of(trace());
  }

  private WormTrace trace() {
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
            : SampleRate.interval(SampleRate.steps(times));
    double[] stated = heads.build().toArray();
    float[] confidence = new float[stated.length];
    for (int row = 0; row < stated.length; row++) {
      confidence[row] = (float) stated[row];
    }
    WormTrace trace =
        new WormTrace(
            times,
            frames.build().toArray(),
            xs.build().toArray(),
            ys.build().toArray(),
            postures.toArray(WormPosture[]::new),
            confidence,
            interval,
            times.length == 1 ? interval : SampleRate.shortest(SampleRate.steps(times)),
            new BitSet(),
            new EnumMap<>(TrackFlaw.class));
    trace.note(TrackFlaw.DISORDER, disordered);
    trace.note(TrackFlaw.ZEROS, zeros);
    trace.noteUnsureHead();
    if (zeros > 0 && trace.x()[0] == 0 && trace.y()[0] == 0) {
      trace.unplace(0);
      trace.note(TrackFlaw.ZEROS, 1);
    }
    HeadAligner.settle(trace, 2 * headless <= trace.posedRows().length, ventral.isPresent());
    return trace;
  }
}
