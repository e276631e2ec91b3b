package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.wormbench.io.Hdf5;
import org.wormbench.io.tracks.ForwardingTracks;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.Outline;
import org.wormbench.io.tracks.ResultTracks;
import org.wormbench.io.tracks.SampleField;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.TrackSample;

/**
 * The tracks of a results file as Tierpsy's own features see them: a sample for each of the
 * camera's timestamps.
 */
final class TierpsyTracks extends ForwardingTracks {
  private static final double MICROMETRES_A_MILLIMETRE = 1000;

  private final LabelTracks labels;
  private final SkeletonIndex skeletons;
  private final Optional<ContourRows> contours;
  private final boolean smoothed;
  private final TrackHeader header;
  private final double factor;
  private final Map<String, Rows> byWorm = new HashMap<>();

  /** One worm's timestamps, with the frame and the skeleton's row of each. */
  private record Rows(int[] timestamps, int[] frames, int[] skeletons) {}

  TierpsyTracks(
      LabelTracks labels, HdfFile file, SkeletonIndex skeletons, TierpsyMetadata metadata) {
    super(labels);
    this.labels = labels;
    this.skeletons = skeletons;
    contours = ContourRows.in(file);
    smoothed = Hdf5.find(file, "coordinates/widths").isPresent();
    TrackHeader own = labels.header();
    boolean inPixels =
        skeletons.inImagePixels() || metadata.resultsAreInPixels() || metadata.scale().isEmpty();
    factor =
        inPixels
            ? 1
            : own.calibration().micrometresPerPixel().orElseThrow()
                / metadata.scale().orElseThrow()
                / MICROMETRES_A_MILLIMETRE;
    OptionalDouble rate =
        labels
            .given()
            .framesPerSecond()
            .or(metadata::measuredRate)
            .map(OptionalDouble::of)
            .orElse(own.framesPerSecond());
    header =
        new TrackHeader(
            own.source(),
            rate,
            inPixels,
            own.calibration(),
            skeletons.inImagePixels() ? own.details() : EnumSet.of(SampleField.FRAME),
            Map.of(),
            own.rest());
    Map<Integer, List<TrajectoryTable.Row>> rows = new HashMap<>();
    TrajectoryTable.in(file)
        .orElseThrow()
        .forEach(row -> rows.computeIfAbsent(row.worm(), worm -> new ArrayList<>()).add(row));
    boolean counted =
        rows.values().stream()
            .flatMap(List::stream)
            .anyMatch(row -> Double.isFinite(row.timestamp()));
    rows.forEach(
        (worm, all) ->
            byWorm.put(
                worm.toString(),
                distinct(
                    all, counted ? TrajectoryTable.Row::timestamp : TrajectoryTable.Row::frame)));
  }

  /** Tierpsy repeats a video's last frame, so the first row of each timestamp is kept. */
  private static Rows distinct(
      List<TrajectoryTable.Row> all, ToDoubleFunction<TrajectoryTable.Row> clock) {
    SortedMap<Integer, TrajectoryTable.Row> first = new TreeMap<>();
    all.stream()
        .filter(row -> clock.applyAsDouble(row) >= 0)
        .forEach(row -> first.putIfAbsent((int) clock.applyAsDouble(row), row));
    return new Rows(
        first.keySet().stream().mapToInt(timestamp -> timestamp).toArray(),
        first.values().stream().mapToInt(row -> (int) row.frame()).toArray(),
        first.values().stream().mapToInt(TrajectoryTable.Row::skeleton).toArray());
  }

  @Override
  public TrackHeader header() {
    return header;
  }

  @Override
  public List<String> worms() {
    return byWorm.keySet().stream().sorted(Comparator.comparingInt(Integer::parseInt)).toList();
  }

  @Override
  public String well(String worm) {
    return labels.worms().contains(worm) ? labels.well(worm) : "";
  }

  @Override
  public boolean isSmoothed() {
    return smoothed;
  }

  @Override
  public void forEach(String worm, Sink sink) throws IOException {
    Rows rows = byWorm.get(worm);
    for (int i = 0; i < rows.timestamps().length; i++) {
      TrackSample empty =
          ResultTracks.sample(
              Math.max(0, rows.frames()[i]),
              rows.timestamps()[i] / header.framesPerSecond().orElseThrow(),
              Optional.empty(),
              labels.recording().provenance());
      sink.accept(
          Optional.of(rows.skeletons()[i])
              .filter(row -> row >= 0)
              .flatMap(skeletons.rows()::ifComplete)
              .map(points -> empty.at(axis(points, 0), axis(points, 1)))
              .orElse(empty));
    }
  }

  @Override
  public void forEachTime(String worm, DoubleConsumer sink) {
    Arrays.stream(byWorm.get(worm).timestamps())
        .forEach(timestamp -> sink.accept(timestamp / header.framesPerSecond().orElseThrow()));
  }

  private double[] axis(double[] points, int axis) {
    double[] values = new double[points.length / 2];
    Arrays.setAll(values, i -> factor * points[2 * i + axis]);
    return values;
  }

  @Override
  public Optional<Outline> outline(String worm, TrackSample sample) {
    Rows rows = byWorm.get(worm);
    int row =
        rows.skeletons()[
            Arrays.binarySearch(
                rows.timestamps(),
                (int) Math.round(sample.seconds() * header.framesPerSecond().orElseThrow()))];
    return contours
        .filter(any -> row >= 0)
        .flatMap(own -> own.outline(row))
        .map(outline -> outline.transformed(factor, 0, 0));
  }
}
