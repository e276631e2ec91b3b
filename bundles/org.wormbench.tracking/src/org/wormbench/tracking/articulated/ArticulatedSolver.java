package org.wormbench.tracking.articulated;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.pose.path.Viterbi;
import org.wormbench.tracking.Piece;
import org.wormbench.tracking.Solver;
import org.wormbench.tracking.Spot;
import org.wormbench.tracking.Untangled;
import org.wormbench.tracking.link.Assignment;
import org.wormbench.tracking.link.Thing;

/**
 * The method of Huang et al. 2007. It sees only a binary image, and goes through a contact forward.
 * The paper has two worms; with more, each further one is chosen as its secondary worm is.
 */
public final class ArticulatedSolver implements Solver {
  /**
   * A pixel is a worm's if it stands out from the plate around it by this share of a body's
   * contrast.
   */
  private static final double THRESHOLD = 0.4;

  /**
   * The paper's weight of the parts' distances from the last pose, against the match cost. The
   * distances are squared here: as they stand, they are too slight to tell one worm from the other.
   */
  static final double DISTANCE_WEIGHT = 0.05;

  private static final int PRIMARIES = 10;

  /** The path across frames goes through this many of each frame's poses. */
  private static final int PATH_POSES = 40;

  /** A worm with fewer of its points on any object has gone. */
  private static final int LEAST_POINTS = 5;

  /** A pose with its joints in working pixels, from the same end as the last pose's. */
  record Laid(Configuration pose, Centerline joints, double distance) {}

  /** A worm that is being followed through a contact. */
  private record Followed(Piece entry, Parts parts, List<Spot> spots) {
    Centerline last() {
      return (spots.isEmpty() ? entry.last() : spots.get(spots.size() - 1)).line();
    }
  }

  private static Bitmap binary(Thing thing) {
    return thing.patch().contrast().above(THRESHOLD);
  }

  private static Laid laid(Configuration pose, Parts parts, Thing thing, Centerline near) {
    Centerline joints = thing.toWorking(pose.joints(parts.length()));
    Centerline turned = joints.matching(near);
    return new Laid(pose, turned, distance(near, turned));
  }

  private static double distance(Centerline from, Centerline to) {
    return IntStream.range(0, from.size())
        .mapToDouble(i -> Math.pow(from.distance(i, to.x(i), to.y(i)), 2))
        .sum();
  }

  private static Spot spot(Thing thing, Centerline joints) {
    return new Spot(
        thing.frame(),
        joints.smoothlyResampled(Centerline.POINTS).resampled(Centerline.POINTS),
        Double.NaN,
        false);
  }

  /**
   * Dynamic programming across frames, over the best poses of each. The skeletons only say which
   * end is first.
   */
  @Override
  public List<Spot> alone(List<Thing> things, List<Centerline> skeletons, BodyModel model) {
    Parts parts = Parts.of(model);
    List<List<Laid>> options =
        IntStream.range(0, things.size())
            .mapToObj(
                i -> {
                  Thing thing = things.get(i);
                  Centerline ends = thing.toWorking(skeletons.get(i)).resampled(parts.count() + 1);
                  Bitmap image = binary(thing);
                  List<Configuration> poses =
                      new Search(parts, image, image, (part, x, y) -> 0).poses(thing.frame());
                  return poses.stream()
                      .limit(PATH_POSES)
                      .map(pose -> laid(pose, parts, thing, ends))
                      .toList();
                })
            .toList();
    if (options.stream().anyMatch(List::isEmpty)) {
      return IntStream.range(0, things.size())
          .mapToObj(i -> spot(things.get(i), things.get(i).toWorking(skeletons.get(i))))
          .toList();
    }
    int[] path =
        Viterbi.cheapestPath(
            options.stream().mapToInt(List::size).toArray(),
            new Viterbi.Costs() {
              @Override
              public double of(int layer, int option) {
                return options.get(layer).get(option).pose().cost();
              }

              @Override
              public double step(int layer, int from, int to) {
                return DISTANCE_WEIGHT
                    * distance(
                        options.get(layer - 1).get(from).joints(),
                        options.get(layer).get(to).joints());
              }
            });
    return smoothed(
        IntStream.range(0, path.length)
            .mapToObj(i -> spot(things.get(i), options.get(i).get(path[i]).joints()))
            .toList());
  }

  /**
   * A Gaussian over the neighbouring frames. Along the body, the curve through the joints does the
   * same.
   */
  private static List<Spot> smoothed(List<Spot> spots) {
    return IntStream.range(0, spots.size())
        .mapToObj(
            i -> {
              Centerline own = spots.get(i).line();
              Centerline before = i == 0 || i == spots.size() - 1 ? own : spots.get(i - 1).line();
              Centerline after = i == 0 || i == spots.size() - 1 ? own : spots.get(i + 1).line();
              return new Spot(
                  spots.get(i).frame(),
                  Centerline.of(
                      own.size(),
                      k -> (before.x(k) + 2 * own.x(k) + after.x(k)) / 4,
                      k -> (before.y(k) + 2 * own.y(k) + after.y(k)) / 4),
                  Double.NaN,
                  false);
            })
        .toList();
  }

  @Override
  public Untangled untangle(
      NavigableMap<Integer, List<Thing>> things,
      List<Piece> entries,
      List<Piece> exits,
      Workers workers) {
    Untangled found =
        new Untangled(
            things.firstKey(),
            things.lastKey(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    List<Followed> worms = new ArrayList<>();
    for (int index = things.firstKey(); index <= things.lastKey() + 1; index++) {
      int frame = index;
      workers.checkCancelled();
      entries.stream()
          .filter(entry -> entry.last().frame() == frame - 1)
          .forEach(
              entry -> worms.add(new Followed(entry, Parts.of(entry.model()), new ArrayList<>())));
      leave(worms, exits.stream().filter(exit -> exit.first().frame() == frame).toList(), found);
      List<Thing> here = things.getOrDefault(frame, List.of());
      Map<Optional<Thing>, List<Followed>> cast =
          worms.stream()
              .collect(
                  Collectors.groupingBy(
                      worm ->
                          here.stream()
                              .filter(thing -> thing.holds(worm.last()) >= LEAST_POINTS)
                              .max(Comparator.comparingInt(thing -> thing.holds(worm.last()))),
                      LinkedHashMap::new,
                      Collectors.toList()));
      cast.forEach(
          (thing, own) ->
              thing.ifPresentOrElse(
                  object -> fit(object, own),
                  () ->
                      own.forEach(
                          worm -> {
                            worms.remove(worm);
                            Piece last = end(worm, found);
                            if (entries.size() > 1 && !here.isEmpty()) {
                              found.lost().add(last);
                            }
                          })));
    }
    return found;
  }

  private static void leave(List<Followed> worms, List<Piece> exits, Untangled found) {
    List<Followed> before = List.copyOf(worms);
    int[] taken =
        Assignment.solve(
            before.size(),
            exits.size(),
            (worm, exit) -> {
              Centerline line = exits.get(exit).first().line();
              return before.get(worm).last().matching(line).meanDistance(line) / line.length();
            },
            0.5);
    IntStream.range(0, taken.length)
        .filter(worm -> taken[worm] >= 0)
        .forEach(
            worm -> {
              worms.remove(before.get(worm));
              found
                  .bonds()
                  .add(
                      new Untangled.Bond(
                          end(before.get(worm), found), exits.get(taken[worm]), Double.NaN));
            });
  }

  /** Its last piece. */
  private static Piece end(Followed worm, Untangled found) {
    if (worm.spots().isEmpty()) {
      return worm.entry();
    }
    Piece piece = new Piece(smoothed(worm.spots()), worm.entry().model());
    found.pieces().add(piece);
    found.bonds().add(new Untangled.Bond(worm.entry(), piece, Double.NaN));
    return piece;
  }

  /**
   * The worms take turns to be the primary one. Where they touch the object is thick, and is
   * hollowed to part them.
   */
  private static void fit(Thing thing, List<Followed> worms) {
    List<Followed> order = new ArrayList<>(worms);
    Collections.rotate(order, thing.frame());
    Bitmap whole = binary(thing);
    Bitmap hollowed = new Bitmap(whole.width(), whole.height(), whole.bits().clone());
    byte[] thick = Cv.distance(whole).above(0.85 * order.get(0).parts().width() / 0.9).bits();
    IntStream.range(0, thick.length).forEach(i -> hollowed.bits()[i] -= thick[i]);

    List<List<Laid>> options =
        order.stream()
            .map(
                worm -> {
                  Centerline last = worm.last().resampled(worm.parts().count() + 1);
                  Search.Pull pull =
                      (part, x, y) ->
                          DISTANCE_WEIGHT
                              * (Math.pow(
                                      x + thing.left() - (last.x(part) + last.x(part + 1)) / 2, 2)
                                  + Math.pow(
                                      y + thing.top() - (last.y(part) + last.y(part + 1)) / 2, 2));
                  return new Search(worm.parts(), hollowed, whole, pull)
                      .poses(thing.frame()).stream()
                          .map(pose -> laid(pose, worm.parts(), thing, last))
                          .toList();
                })
            .toList();
    if (options.stream().anyMatch(List::isEmpty)) {
      return;
    }
    List<List<BitSet>> covers =
        IntStream.range(0, order.size())
            .mapToObj(
                i ->
                    options.get(i).stream()
                        .limit(i == 0 ? PRIMARIES : Long.MAX_VALUE)
                        .map(laid -> order.get(i).parts().cover(laid.pose(), whole))
                        .toList())
            .toList();
    IntStream.range(0, covers.get(0).size())
        .mapToObj(primary -> Choice.around(primary, options, covers))
        .min(Comparator.comparingDouble(Choice::cost))
        .ifPresent(
            best ->
                IntStream.range(0, order.size())
                    .forEach(
                        i -> order.get(i).spots().add(spot(thing, best.poses().get(i).joints()))));
  }
}
