package org.wormbench.tracking.joint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.link.ConnectedObject;

/** Collects the steps that worms are seen to take from frame to frame, in and around a clump. */
final class ObservedMoves {
  private static final int STEPS_A_PIECE = 10;

  /** A skeleton is one open worm's if its length is within this share of a typical one. */
  private static final double SAME_LENGTH = 0.2;

  private ObservedMoves() {}

  /**
   * Those of each worm that enters or leaves; if none does, those of the open ones inside.
   *
   * @param length a typical worm's, in working pixels
   */
  static List<List<MotionModel.Move>> around(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      double length) {
    List<List<MotionModel.Move>> own = of(entries, exits);
    return own.isEmpty() ? List.of(inside(objects, length)) : own;
  }

  private static List<MotionModel.Move> inside(
      NavigableMap<Integer, List<ConnectedObject>> objects, double length) {
    List<MotionModel.Move> steps = new ArrayList<>();
    objects.forEach(
        (frame, some) -> {
          for (Centerline line : open(some, length).toList()) {
            open(objects.getOrDefault(frame + 1, List.of()), length)
                .map(next -> new MotionModel.Move(line, next))
                .min(Comparator.comparingDouble(MotionModel.Move::distance))
                .filter(move -> move.distance() < length / 3)
                .ifPresent(steps::add);
          }
        });
    return steps;
  }

  private static List<MotionModel.Move> within(Fragment fragment, int first) {
    return IntStream.range(Math.max(0, first), Math.min(fragment.size() - 1, first + STEPS_A_PIECE))
        .mapToObj(
            i ->
                new MotionModel.Move(
                    fragment.frameLine(i).line(), fragment.frameLine(i + 1).line()))
        .toList();
  }

  private static Stream<Centerline> open(List<ConnectedObject> objects, double length) {
    return objects.stream()
        .flatMap(object -> object.skeleton().map(object::toWorking).stream())
        .filter(line -> Math.abs(line.length() / length - 1) < SAME_LENGTH);
  }

  /** Those of each worm that enters or leaves. */
  static List<List<MotionModel.Move>> of(List<Fragment> entries, List<Fragment> exits) {
    return Stream.concat(
            entries.stream().map(fragment -> within(fragment, fragment.size() - 1 - STEPS_A_PIECE)),
            exits.stream().map(fragment -> within(fragment, 0)))
        .toList();
  }
}
