package org.wormbench.features.summary;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.wormbench.features.Bout;
import org.wormbench.features.EventSeries;
import org.wormbench.features.FeatureTrack;
import org.wormbench.imaging.Quantiles;

/** The bouts of an event series in some pooled tracks. */
final class BoutSummary {
  private final Map<Integer, List<Counted>> bouts = new HashMap<>();
  private final double rate;
  private final double wormSeconds;

  /**
   * A bout, and whether it counts toward a rate. One that is under way when a track starts does
   * not, unless it lasts to the end.
   */
  private record Counted(int frames, boolean begins) {}

  BoutSummary(List<TrackSlice> slices, EventSeries series, Function<FeatureTrack, float[]> values) {
    rate = slices.get(0).track().framesPerSecond();
    for (int code : series.codes().values()) {
      bouts.put(
          code,
          slices.stream()
              .flatMap(
                  slice -> {
                    float[] own = values.apply(slice.track());
                    return Bout.where(slice.size(), row -> own[slice.from() + row] - code == 0)
                        .stream()
                        .map(
                            bout ->
                                new Counted(
                                    bout.frames(),
                                    bout.start() > 0 || bout.end() == slice.size() - 1));
                  })
              .toList());
    }
    long first =
        slices.stream()
            .mapToLong(slice -> slice.track().firstFrame() + slice.from())
            .min()
            .orElseThrow();
    long end =
        slices.stream()
            .mapToLong(slice -> slice.track().firstFrame() + slice.to())
            .max()
            .orElseThrow();
    wormSeconds = worms(slices) * (end - 1 - first) / rate;
  }

  /** The 99th percentile of the number of tracks, over the frames that have any. */
  private static double worms(List<TrackSlice> slices) {
    SortedMap<Long, Integer> changes = new TreeMap<>();
    slices.forEach(
        slice -> {
          changes.merge(slice.track().firstFrame() + slice.from(), 1, Integer::sum);
          changes.merge(slice.track().firstFrame() + slice.to(), -1, Integer::sum);
        });
    DoubleStream.Builder counts = DoubleStream.builder();
    int present = 0;
    long frame = changes.firstKey();
    for (Map.Entry<Long, Integer> change : changes.entrySet()) {
      for (; present > 0 && frame < change.getKey(); frame++) {
        counts.add(present);
      }
      frame = change.getKey();
      present += change.getValue();
    }
    return Quantiles.of(counts.build().toArray(), 0.99);
  }

  double of(Feature.OfBouts feature) {
    List<Counted> own = bouts.get(feature.code());
    double total = bouts.values().stream().flatMap(List::stream).mapToLong(Counted::frames).sum();
    if (total == 0) {
      return Double.NaN;
    }
    return switch (feature.ending()) {
      case "fraction" -> own.stream().mapToLong(Counted::frames).sum() / total;
      case "frequency" -> own.stream().filter(Counted::begins).count() / wormSeconds;
      default -> own.isEmpty() ? 0 : Quantiles.median(own, Counted::frames) / rate;
    };
  }
}
