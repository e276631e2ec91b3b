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

  /**
   * Those of each worm that enters or leaves; if none does, those of the open ones inside.
   *
   * @param length a typical worm's, in working pixels
   */
  static List<List<Motion.Move>> around(
      NavigableMap<Integer, List<Thing>> things,
      List<Piece> entries,
      List<Piece> exits,
      double length) {
    List<List<Motion.Move>> own =
        Stream.concat(
                entries.stream().map(piece -> within(piece, piece.size() - 1 - STEPS_A_PIECE)),
                exits.stream().map(piece -> within(piece, 0)))
            .toList();
    return own.isEmpty() ? List.of(inside(things, length)) : own;
  }

  private static List<Motion.Move> inside(
      NavigableMap<Integer, List<Thing>> things, double length) {
    List<Motion.Move> steps = new ArrayList<>();
    things.forEach(
        (frame, some) -> {
          for (Centerline line : open(some, length).toList()) {
            open(things.getOrDefault(frame + 1, List.of()), length)
                .map(next -> new Motion.Move(line, next))
                .min(Comparator.comparingDouble(Motion.Move::distance))
                .filter(move -> move.distance() < length / 3)
                .ifPresent(steps::add);
          }
        });
    return steps;
  }

  private static List<Motion.Move> within(Piece piece, int first) {
    return IntStream.range(Math.max(0, first), Math.min(piece.size() - 1, first + STEPS_A_PIECE))
        .mapToObj(i -> new Motion.Move(piece.spot(i).line(), piece.spot(i + 1).line()))
        .toList();
  }

  private static Stream<Centerline> open(List<Thing> things, double length) {
    return things.stream()
        .flatMap(thing -> thing.skeleton().map(thing::toWorking).stream())
        .filter(line -> Math.abs(line.length() / length - 1) < SAME_LENGTH);
  }
}
