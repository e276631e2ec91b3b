package org.wormbench.features.summary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.features.BodyPart;
import org.wormbench.features.EventSeries;
import org.wormbench.features.FeatureTrack;
import org.wormbench.features.Need;
import org.wormbench.features.TimeSeries;
import org.wormbench.imaging.Quantiles;

/**
 * Summarises pools of tracks, such as a plate's, a well's or those of a time window. It holds one
 * series at a time. What needs the head leaves out the rows in which that is unsure, and for bouts
 * and paths their whole tracks.
 */
public final class FeatureSummary {
  private final List<List<TrackSlice>> pools;
  private final List<Map<String, Double>> values = new ArrayList<>();
  private final Map<FeatureTrack, float[]> modes = new IdentityHashMap<>();
  private final Map<TrackSlice, Double> lengths = new IdentityHashMap<>();

  /** The rows that some percentiles of a series are taken from. */
  private record Rows(boolean normalised, String mode, boolean needsHead) {
    static Rows of(Feature.OfSeries feature) {
      return new Rows(feature.normalised(), feature.mode(), feature.needs().contains(Need.HEAD));
    }
  }

  private FeatureSummary(List<List<TrackSlice>> pools) {
    this.pools = pools;
    pools.forEach(pool -> values.add(new HashMap<>()));
  }

  /** For each pool, the value of each feature that it has. */
  public static List<Map<String, Double>> of(
      List<List<TrackSlice>> pools, List<Feature> features, Progress progress) {
    FeatureSummary summary = new FeatureSummary(pools);
    Collection<List<Feature.OfSeries>> bySeries =
        only(Feature.OfSeries.class, features)
            .collect(Collectors.groupingBy(feature -> feature.series().name()))
            .values();
    progress.begin("Summarising features", bySeries.size());
    for (List<Feature.OfSeries> ofOne : bySeries) {
      progress.checkCancelled();
      summary.addPercentiles(ofOne);
      progress.advance(1);
    }
    only(Feature.OfBouts.class, features)
        .collect(Collectors.groupingBy(Feature.OfBouts::series))
        .forEach(summary::addBouts);
    only(Feature.OfPath.class, features)
        .collect(Collectors.groupingBy(Feature.OfPath::part))
        .forEach(summary::addPaths);
    summary.values.forEach(found -> found.values().removeIf(value -> !Double.isFinite(value)));
    return List.copyOf(summary.values);
  }

  private static <T extends Feature> Stream<T> only(Class<T> kind, List<Feature> features) {
    return features.stream().filter(kind::isInstance).map(kind::cast);
  }

  private void addPercentiles(List<Feature.OfSeries> features) {
    TimeSeries series = features.get(0).series();
    Map<FeatureTrack, float[]> computed = new IdentityHashMap<>();
    features.stream()
        .collect(Collectors.groupingBy(Rows::of))
        .forEach(
            (rows, own) -> {
              for (int i = 0; i < pools.size(); i++) {
                DoubleStream.Builder pooled = DoubleStream.builder();
                pools
                    .get(i)
                    .forEach(
                        slice ->
                            gather(
                                slice,
                                series,
                                computed.computeIfAbsent(slice.track(), series::of),
                                rows,
                                pooled));
                double[] found = pooled.build().toArray();
                for (Feature.OfSeries feature : own) {
                  values
                      .get(i)
                      .put(
                          feature.name(),
                          "IQR".equals(feature.statistic())
                              ? Quantiles.of(found, 0.75) - Quantiles.of(found, 0.25)
                              : Quantiles.of(
                                  found,
                                  Integer.parseInt(feature.statistic().replace("th", "")) / 100.0));
                }
              }
            });
  }

  private void gather(
      TrackSlice slice, TimeSeries series, float[] own, Rows rows, DoubleConsumer pooled) {
    double factor =
        rows.normalised()
            ? Math.pow(
                lengths.computeIfAbsent(slice, key -> Quantiles.median(key.read("length"))),
                -series.lengthPower())
            : 1;
    float[] mode = rows.mode().isEmpty() ? new float[0] : modes(slice.track());
    int code = EventSeries.MOTION_MODE.codes().getOrDefault(rows.mode(), 0);
    for (int row = slice.from(); row < slice.to(); row++) {
      if (!Float.isNaN(own[row])
          && (mode.length == 0 || mode[row] - code == 0)
          && !(rows.needsHead() && slice.track().unsure().get(row))) {
        pooled.accept(factor * (series.signed() ? Math.abs(own[row]) : own[row]));
      }
    }
  }

  private float[] modes(FeatureTrack track) {
    return modes.computeIfAbsent(track, EventSeries.MOTION_MODE::of);
  }

  private void addBouts(EventSeries series, List<Feature.OfBouts> features) {
    Map<FeatureTrack, float[]> computed =
        series == EventSeries.MOTION_MODE ? modes : new IdentityHashMap<>();
    add(
        features,
        slices ->
            new BoutSummary(slices, series, track -> computed.computeIfAbsent(track, series::of))
                ::of);
  }

  private void addPaths(BodyPart part, List<Feature.OfPath> features) {
    add(features, slices -> new PathCells(slices, part)::of);
  }

  private <T extends Feature> void add(
      List<T> features, Function<List<TrackSlice>, ToDoubleFunction<T>> summary) {
    features.stream()
        .collect(Collectors.groupingBy(feature -> feature.needs().contains(Need.HEAD)))
        .forEach(
            (needsHead, own) -> {
              for (int i = 0; i < pools.size(); i++) {
                List<TrackSlice> slices =
                    pools.get(i).stream()
                        .filter(slice -> !(needsHead && slice.hasUnsureHead()))
                        .toList();
                if (!slices.isEmpty()) {
                  ToDoubleFunction<T> value = summary.apply(slices);
                  Map<String, Double> found = values.get(i);
                  own.forEach(feature -> found.put(feature.name(), value.applyAsDouble(feature)));
                }
              }
            });
  }
}
