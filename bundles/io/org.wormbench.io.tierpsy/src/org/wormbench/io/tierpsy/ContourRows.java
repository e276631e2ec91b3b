package org.wormbench.io.tierpsy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;
import org.wormbench.io.tracks.Outline;

/** The contours and widths that go with the skeletons of a results file, row for row. */
record ContourRows(SkeletonRows one, SkeletonRows other, Optional<SkeletonRows> widths) {
  static Optional<ContourRows> in(HdfFile file) {
    return side(file, "contour_side1", "coordinates/ventral_contours")
        .flatMap(
            one ->
                side(file, "contour_side2", "coordinates/dorsal_contours")
                    .map(
                        other ->
                            new ContourRows(
                                one,
                                other,
                                find(file, "contour_width", "coordinates/widths")
                                    .map(
                                        found ->
                                            SkeletonRows.ofWidths(found, SkeletonIndex.REMEDY)))));
  }

  private static Optional<SkeletonRows> side(HdfFile file, String raw, String smoothed) {
    return find(file, raw, smoothed).map(found -> new SkeletonRows(found, SkeletonIndex.REMEDY));
  }

  private static Optional<Dataset> find(HdfFile file, String raw, String smoothed) {
    return Hdf5.find(file, raw).or(() -> Hdf5.find(file, smoothed));
  }

  /** A row's outline. Where Tierpsy has bridged a gap, it has sides and its widths are NaN. */
  Optional<Outline> outline(int row) {
    return one.ifComplete(row)
        .flatMap(
            first ->
                other
                    .ifComplete(row)
                    .filter(second -> second.length == first.length)
                    .map(
                        second ->
                            widths
                                .filter(own -> row < own.count())
                                .map(
                                    own ->
                                        new Outline(
                                            own.ifComplete(row)
                                                .orElseGet(
                                                    () ->
                                                        DoubleStream.generate(() -> Double.NaN)
                                                            .limit(first.length / 2)
                                                            .toArray()),
                                            first,
                                            second,
                                            true))
                                .orElseGet(() -> Outline.between(first, second))));
  }
}
