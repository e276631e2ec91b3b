package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.tracking.Piece;
import org.wormbench.tracking.link.Thing;

/** Collects the steps that worms are seen to take from frame to frame, in and around a tangle. */
final class SeenSteps {
  private static final int STEPS_A_PIECE = 10;

  /** A skeleton is one open worm's if its length is within this share of a typical one. */
  private static final double SAME_LENGTH = 0.2;

  private SeenSteps() {}

  /** Pairs of one worm's lines in consecutive frames. The length is in working pixels. */
  static List<List<Centerline>> around(
      NavigableMap<Integer, List<Thing>> things,
      List<Piece> entries,
      List<Piece> exits,
      double length) {
    List<List<Centerline>> steps = new ArrayList<>();
    entries.forEach(piece -> steps.addAll(within(piece, piece.size() - 1 - STEPS_A_PIECE)));
    exits.forEach(piece -> steps.addAll(within(piece, 0)));
    if (steps.isEmpty()) {
      things.forEach(
          (frame, some) ->
              open(some, length)
                  .forEach(
                      line ->
                          open(things.getOrDefault(frame + 1, List.of()), length)
                              .min(
                                  Comparator.comparingDouble(
                                      next -> Motion.centreDistance(line, next)))
                              .filter(next -> Motion.centreDistance(line, next) < length / 3)
                              .ifPresent(next -> steps.add(List.of(line, next)))));
    }
    return steps;
  }

  private static List<List<Centerline>> within(Piece piece, int first) {
    return IntStream.range(Math.max(0, first), Math.min(piece.size() - 1, first + STEPS_A_PIECE))
        .mapToObj(i -> List.of(piece.spot(i).line(), piece.spot(i + 1).line()))
        .toList();
  }

  private static Stream<Centerline> open(List<Thing> things, double length) {
    return things.stream()
        .flatMap(thing -> thing.skeleton().map(thing::toWorking).stream())
        .filter(line -> Math.abs(line.length() / length - 1) < SAME_LENGTH);
  }
}
