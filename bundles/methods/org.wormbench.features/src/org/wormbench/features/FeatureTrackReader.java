package org.wormbench.features;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.api.result.Pose;
import org.wormbench.io.tracks.LineOrientation;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.SavitzkyGolayFilter;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Curves;

/** Smooths one worm's samples as they are read, and measures each frame's shape. */
public final class FeatureTrackReader {
  /** Each row takes some 100 bytes while its velocities are computed. */
  private static final int MAX_ROWS = 20_000_000;

  private static final int LEAST_POINTS = 5;
  private static final int RATE_WORMS = 20;
  private static final int RATE_SAMPLES = 20_000;
  private static final SavitzkyGolayFilter ALONG_BODY = new SavitzkyGolayFilter(5, 3);

  private final Tracks tracks;
  private final TrackHeader header;
  private final String worm;
  private final double rate;
  private final Map<String, SeriesFile.Series> stored = new HashMap<>();
  private final List<Consumer<Shape>> measures = new ArrayList<>();
  private final TimeSmoother skeletons;
  private final TimeSmoother contours;
  private final BitSet unsure = new BitSet();
  private VentralSide ventral = VentralSide.UNKNOWN;
  private long firstFrame;
  private int rows;
  private int posed;
  private boolean traced;

  private record Shape(int row, FrameShape shape) {}

  /** Takes the worm, the rate that {@link #rateOf} gives, and any eigenworms of 48 angles. */
  public FeatureTrackReader(
      Tracks tracks, String worm, double rate, List<double[]> eigenworms, SeriesFile file) {
    this.tracks = tracks;
    this.worm = worm;
    this.rate = rate;
    header = tracks.header();
    FrameShape.series(eigenworms)
        .forEach(
            (name, value) -> {
              SeriesFile.Series series = stored.computeIfAbsent(name, key -> file.newSeries());
              measures.add(found -> series.set(found.row(), value.applyAsDouble(found.shape())));
            });
    stored.put("area", file.newSeries());
    skeletons = new TimeSmoother(rate, this::finishSkeleton);
    contours = new TimeSmoother(rate, this::finishContour);
  }

  /** The frames a second of a file's tracks. */
  public static double rateOf(Tracks tracks) throws IOException {
    List<double[]> times = new ArrayList<>();
    for (String id : Sorted.spread(tracks.worms(), RATE_WORMS)) {
      DoubleStream.Builder seconds = DoubleStream.builder();
      tracks.forEachTime(id, seconds);
      times.add(seconds.build().limit(RATE_SAMPLES).toArray());
    }
    return FrameClock.rate(tracks.header().framesPerSecond(), times);
  }

  /** Takes the next sample. One that is left out counts as a frame without a skeleton. */
  public void add(TrackSample sample, boolean leftOut) {
    long frame = Math.round(sample.seconds() * rate);
    firstFrame = rows == 0 ? frame : firstFrame;
    if (frame - firstFrame >= MAX_ROWS) {
      throw new InputException(
          Words.format(
              "Worm '%s' of %s spans more than the limit of %,d frames.",
              worm, header.source(), MAX_ROWS),
          "Look for a mistyped time, or split the track.");
    }
    if (frame - firstFrame < rows) {
      return;
    }
    rows = (int) (frame - firstFrame) + 1;
    double[] skeleton = new double[2 * sample.x().length];
    Arrays.setAll(skeleton, i -> ((i & 1) == 0 ? sample.x() : sample.y())[i / 2]);
    double[] placed =
        leftOut || sample.x().length < LEAST_POINTS ? new double[0] : onPlate(skeleton, sample);
    if (placed.length > 0) {
      addBody(rows - 1, placed, sample);
    }
  }

  private void addBody(int row, double[] skeleton, TrackSample sample) {
    LineOrientation orientation = sample.orientation();
    posed++;
    unsure.set(
        row,
        orientation.head() == LineOrientation.Head.UNKNOWN
            || sample.detail(SampleField.HEAD_CONFIDENCE) < Pose.SURE_HEAD);
    if (ventral == VentralSide.UNKNOWN) {
      ventral =
          orientation.head() == LineOrientation.Head.LAST
              ? orientation.ventral().reversed()
              : orientation.ventral();
    }
    Optional<Outline> outline = tracks.outline(worm, sample);
    outline.ifPresent(own -> traced = own.traced());
    double[] widths =
        outline
            .map(
                own ->
                    Arrays.stream(headFirst(own.widthsAt(Centerline.POINTS), 1, sample))
                        .map(this::scaled)
                        .toArray())
            .orElse(new double[0]);
    double[] sides =
        outline
            .map(
                own ->
                    MathArrays.concatenate(
                        onPlate(own.one(), sample), onPlate(own.other(), sample)))
            .orElse(new double[0]);
    if (tracks.isSmoothed()) {
      measure(row, skeleton, widths);
    } else {
      skeletons.add(row, skeleton, widths);
    }
    if (sides.length == 2 * skeleton.length && tracks.isSmoothed()) {
      stored.get("area").set(row, area(half(sides, 0), half(sides, 1)));
    } else if (sides.length == 2 * skeleton.length) {
      contours.add(row, sides, widths);
    }
  }

  /**
   * Tierpsy scales pixels in single precision, which shows in the small differences of its
   * derivatives.
   */
  private double scaled(double value) {
    return header.inPixels()
        ? (float) value * (float) header.calibration().micrometresPerPixel().orElse(1)
        : 1000 * value;
  }

  /** A curve as 49 points from the head; none if a point is missing. */
  private double[] onPlate(double[] curve, TrackSample sample) {
    double stageX = header.hasStage() ? sample.detail(SampleField.STAGE_X_PX) : 0;
    double stageY = header.hasStage() ? sample.detail(SampleField.STAGE_Y_PX) : 0;
    double[] placed = new double[curve.length];
    double sum = 0;
    for (int i = 0; i < curve.length; i += 2) {
      placed[i] = scaled(curve[i] + stageX);
      placed[i + 1] = scaled(curve[i + 1] + stageY);
      sum += Math.abs(placed[i] - placed[0]) + Math.abs(placed[i + 1] - placed[1]);
    }
    return sum > 0 && Double.isFinite(sum)
        ? Curves.withPoints(headFirst(placed, 2, sample), Centerline.POINTS)
        : new double[0];
  }

  private static double[] headFirst(double[] values, int stride, TrackSample sample) {
    return sample.orientation().head() == LineOrientation.Head.LAST
        ? Curves.reversed(values, stride)
        : values;
  }

  private static double[] half(double[] sides, int which) {
    return Arrays.copyOfRange(sides, which * sides.length / 2, (which + 1) * sides.length / 2);
  }

  private void finishSkeleton(TimeSmoother.Row row) {
    double[] smooth = ALONG_BODY.of(row.values(), 2);
    double[] places = Curves.evenPlaces(smooth, Centerline.POINTS);
    measure(
        row.index(),
        single(Curves.at(smooth, 2, places)),
        row.widths().length == 0
            ? row.widths()
            : single(Curves.at(ALONG_BODY.of(row.widths()), 1, places)));
  }

  private void finishContour(TimeSmoother.Row row) {
    stored
        .get("area")
        .set(row.index(), area(evenSide(half(row.values(), 0)), evenSide(half(row.values(), 1))));
  }

  /**
   * Tierpsy leaves its polygon open at the head, which adds an error that grows with the distance
   * from the origin. That is kept only for a tracker's own contours.
   */
  private double area(double[] one, double[] other) {
    return Outline.area(one, other, !traced);
  }

  private static double[] evenSide(double[] side) {
    double[] smooth = ALONG_BODY.of(side, 2);
    return single(Curves.at(smooth, 2, Curves.evenPlaces(smooth, Centerline.POINTS)));
  }

  private static double[] single(double[] values) {
    Arrays.setAll(values, i -> (float) values[i]);
    return values;
  }

  private void measure(int row, double[] skeleton, double[] widths) {
    Shape shape = new Shape(row, new FrameShape(skeleton, widths));
    measures.forEach(measure -> measure.accept(shape));
  }

  /**
   * The track; nothing if it had no sample.
   *
   * @param side that of the belly, if the user overrides the file's
   * @param trustsHead whether the first point is the head, whatever the file says of it
   */
  public Optional<FeatureTrack> finish(Optional<VentralSide> side, boolean trustsHead) {
    skeletons.finish();
    contours.finish();
    stored.values().forEach(SeriesFile.Series::finish);
    BitSet doubtful = new BitSet();
    if (!trustsHead && unsure.cardinality() > SampleField.UNSURE_SHARE * posed) {
      // Smoothing and derivatives carry a doubt to the rows within half a second.
      int reach = (int) Math.ceil(rate / 2);
      unsure.stream().forEach(row -> doubtful.set(Math.max(0, row - reach), row + reach + 1));
    }
    return rows == 0
        ? Optional.empty()
        : Optional.of(
            new FeatureTrack(worm, firstFrame, rows, rate, side.orElse(ventral), doubtful, stored));
  }
}
