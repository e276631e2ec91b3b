package org.wormbench.tests.support;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** What became of the identities in an encounter that was filmed too small for postures. */
public enum CentroidFate {
  /** Each worm ends with the id that it began with. */
  KEPT,
  /** One has a new id. */
  RENAMED,
  /** One has another's. */
  EXCHANGED;

  /** Judges a result folder. */
  public static CentroidFate of(Encounter truth, Path results) {
    Rows centroids = Rows.of(results.resolve("centroids.csv"));
    List<String> before = ids(truth, centroids, 0);
    List<String> after = ids(truth, centroids, truth.frames() - 1);
    return IntStream.range(0, after.size())
            .anyMatch(i -> !after.get(i).equals(before.get(i)) && before.contains(after.get(i)))
        ? EXCHANGED
        : after.equals(before) ? KEPT : RENAMED;
  }

  private static List<String> ids(Encounter truth, Rows centroids, int frame) {
    return truth.worms().stream()
        .map(worm -> worm.get(frame).transformed(Encounter.SMALL, 0, 0))
        .map(
            line ->
                centroids.where("frame", String.valueOf(frame)).all().stream()
                    .filter(
                        row ->
                            Math.hypot(
                                    Rows.number(row, "x_px") - line.centreX(),
                                    Rows.number(row, "y_px") - line.centreY())
                                < line.length() / 4)
                    .map(row -> row.get("worm"))
                    .findFirst()
                    .orElse("none in " + frame))
        .toList();
  }
}
