package org.wormbench.features.summary;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.features.BodyPart;
import org.wormbench.imaging.Quantiles;

/** The square cells that one part of the body passes through, in some pooled tracks. */
final class PathCells {
  private static final double SIDE = 250;
  private static final long NONE = Long.MIN_VALUE;

  private final Set<Long> visited = new HashSet<>();
  private final double[] stays;

  PathCells(List<TrackSlice> slices, BodyPart part) {
    double[] x = centred(slices, part, 0);
    double[] y = centred(slices, part, 1);
    IntToLongFunction cellAt =
        row ->
            Double.isNaN(x[row])
                ? NONE
                : ((long) Math.rint(x[row] / SIDE) << Integer.SIZE)
                    + (long) Math.rint(y[row] / SIDE);
    // A row without a place stays in the cell before it, even that of another track.
    long cell =
        IntStream.range(0, x.length)
            .mapToLong(cellAt)
            .filter(found -> found != NONE)
            .findFirst()
            .orElse(NONE);
    DoubleStream.Builder seconds = DoubleStream.builder();
    int start = 0;
    for (TrackSlice slice : cell == NONE ? List.<TrackSlice>of() : slices) {
      int since = start;
      for (int row = start; row < start + slice.size(); row++) {
        long next = Double.isNaN(x[row]) ? cell : cellAt.applyAsLong(row);
        if (next != cell && row > start) {
          seconds.add((row - since) / slice.track().framesPerSecond());
          since = row;
        }
        cell = next;
        visited.add(cell);
      }
      start += slice.size();
      seconds.add((start - since) / slice.track().framesPerSecond());
    }
    stays = seconds.build().toArray();
  }

  private static double[] centred(List<TrackSlice> slices, BodyPart part, int axis) {
    double[] places =
        slices.stream()
            .flatMapToDouble(
                slice -> Arrays.stream(slice.track().centre(part, axis), slice.from(), slice.to()))
            .toArray();
    double mean = Arrays.stream(places).filter(Double::isFinite).average().orElse(Double.NaN);
    Arrays.setAll(places, i -> places[i] - mean);
    return places;
  }

  double of(Feature.OfPath feature) {
    if (visited.isEmpty()) {
      return Double.NaN;
    }
    return feature.percentile() == 0
        ? visited.size() * SIDE * SIDE
        : Quantiles.of(stays, feature.percentile() / 100.0);
  }
}
