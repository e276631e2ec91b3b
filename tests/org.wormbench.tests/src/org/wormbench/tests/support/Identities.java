package org.wormbench.tests.support;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.link.Assignment;

/**
 * Tracks against the truth. Each true worm is matched to a track before the first contact, and must
 * be followed by it.
 *
 * @param errors for each true worm and frame, the distance from its track as a share of its length;
 *     1 without a line
 * @param ids the track of each
 * @param touching the frames in which any two touch
 */
public record Identities(double[][] errors, List<String> ids, BitSet touching) {
  /** Judges a result folder. */
  public static Identities of(List<List<Centerline>> truth, Path results) {
    int frames = truth.get(0).size();
    BitSet touching = touching(truth);
    try (StoredResult result = StoredResult.open(results)) {
      List<EditedPoses> found = result.trackedWorms().worms();
      double[][][] errors =
          truth.stream()
              .map(
                  worm ->
                      found.stream()
                          .map(
                              poses ->
                                  IntStream.range(0, frames)
                                      .mapToDouble(
                                          frame ->
                                              poses
                                                  .lineIn(frame)
                                                  .map(
                                                      line ->
                                                          line.matching(worm.get(frame))
                                                                  .meanDistance(worm.get(frame))
                                                              / worm.get(frame).length())
                                                  .orElse(1.0))
                                      .toArray())
                          .toArray(double[][]::new))
              .toArray(double[][][]::new);
      int before = touching.isEmpty() ? frames : Math.max(1, touching.nextSetBit(0));
      int[] own =
          Assignment.solve(
              truth.size(),
              found.size(),
              (worm, track) -> StatUtils.mean(errors[worm][track], 0, before),
              100);
      return new Identities(
          IntStream.range(0, own.length)
              .mapToObj(
                  worm ->
                      own[worm] < 0
                          ? DoubleStream.generate(() -> 1).limit(frames).toArray()
                          : errors[worm][own[worm]])
              .toArray(double[][]::new),
          Arrays.stream(own).mapToObj(track -> track < 0 ? "" : found.get(track).worm()).toList(),
          touching);
    }
  }

  /** The frames in which any of some worms touch. */
  public static BitSet touching(List<List<Centerline>> truth) {
    BitSet touching = new BitSet();
    IntStream.range(0, truth.get(0).size())
        .filter(frame -> touch(truth.stream().map(worm -> worm.get(frame)).toList()))
        .forEach(touching::set);
    return touching;
  }

  private static boolean touch(List<Centerline> lines) {
    return IntStream.range(0, lines.size())
        .anyMatch(
            one ->
                lines.subList(one + 1, lines.size()).stream()
                    .anyMatch(
                        other ->
                            Centerlines.centreDistance(lines.get(one), other) < 1.2 * other.length()
                                && IntStream.range(0, Centerline.POINTS * Centerline.POINTS)
                                    .anyMatch(
                                        i ->
                                            lines
                                                    .get(one)
                                                    .distance(
                                                        i / Centerline.POINTS,
                                                        other.x(i % Centerline.POINTS),
                                                        other.y(i % Centerline.POINTS))
                                                < 0.08 * other.length())));
  }

  /** For each worm, whether its track is still on it at the end. */
  public List<Boolean> kept() {
    return Stream.of(errors)
        .map(own -> Quantiles.median(Arrays.copyOfRange(own, own.length - 8, own.length)) < 0.1)
        .toList();
  }

  /** The errors of all worms in the frames in which any touch. */
  public DoubleStream touchingErrors() {
    return Stream.of(errors)
        .flatMapToDouble(own -> touching.stream().mapToDouble(frame -> own[frame]));
  }

  /** The share of those that are within 5% of a body length. */
  public double closeShare() {
    return touchingErrors().map(error -> error < 0.05 ? 1 : 0).average().orElseThrow();
  }
}
