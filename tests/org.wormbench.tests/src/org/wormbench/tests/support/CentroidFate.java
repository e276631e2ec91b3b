package org.wormbench.tests.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.wormbench.synthesis.SimulatedRig;

/** What became of the identities in an encounter that was filmed too small for postures. */
public enum CentroidFate {
  /** Each worm ends with the id that it began with. */
  KEPT,
  /** One has a new id. */
  RENAMED,
  /** One has another's. */
  EXCHANGED;

  /** The scale at which worms are too small for a posture. */
  private static final double SMALL = 0.22;

  /** Films an encounter so, in grey. */
  public static Clip film(Encounter truth, long seed) {
    SimulatedRig rig =
        new SimulatedRig(
            2 * (int) Math.ceil(SMALL * truth.sidePx() / 2),
            SMALL * Encounter.LENGTH_PX,
            9,
            190,
            30,
            1.6,
            3,
            Set.of());
    return Clip.of(
        new SimulatedPlate(
            truth.worms().stream()
                .map(worm -> worm.stream().map(line -> line.transformed(SMALL, 0, 0)).toList())
                .toList(),
            Encounter.RATE,
            rig,
            seed));
  }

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
        .map(worm -> worm.get(frame).transformed(SMALL, 0, 0))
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
