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
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.search.Viterbi;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.fragment.ClumpSolution;
import org.wormbench.tracking.fragment.Fragment;
import org.wormbench.tracking.fragment.FragmentSolver;
import org.wormbench.tracking.fragment.FrameLine;
import org.wormbench.tracking.link.Assignment;
import org.wormbench.tracking.link.ConnectedObject;

/**
 * The method of Huang et al. 2007. It sees only a binary image, and goes through a contact forward.
 * The paper has two worms; with more, each further one is chosen as its secondary worm is.
 */
public final class ArticulatedSolver implements FragmentSolver {
  /**
   * A pixel is a worm's if it stands out from the plate around it by this share of a body's
   * contrast.
   */
  private static final double THRESHOLD = 0.4;

  /** The paper's weight of the parts' distances from the last pose, against the match cost. */
  static final double DISTANCE_WEIGHT = 0.05;

  private static final int PRIMARIES = 10;

  /** A worm with fewer of its points on any object has gone. */
  private static final int LEAST_POINTS = 5;

  /**
   * A pose with its joints in working pixels, from the same end as the last pose's.
   *
   * @param distance from that pose, in squares: unsquared, it is too slight to tell two worms apart
   */
  record PlacedPose(PartChain pose, Centerline joints, double distance) {}

  /** A worm that is being followed through a contact. */
  private record Followed(Fragment entry, PartModel parts, List<FrameLine> frameLines) {
    Centerline last() {
      return (frameLines.isEmpty() ? entry.last() : frameLines.get(frameLines.size() - 1)).line();
    }
  }

  private static Bitmap binary(ConnectedObject object) {
    return object.patch().contrast().above(THRESHOLD);
  }

  private static PlacedPose laid(
      PartChain pose, PartModel parts, ConnectedObject object, Centerline near) {
    Centerline joints = object.toWorking(pose.joints(parts.length()));
    Centerline turned = joints.matching(near);
    return new PlacedPose(pose, turned, distance(near, turned, 2));
  }

  /** The sum of a power of the distances between the centres of like parts. */
  private static double distance(Centerline from, Centerline to, int power) {
    double sum = 0;
    for (int i = 1; i < from.size(); i++) {
      double dx = (from.x(i - 1) + from.x(i) - to.x(i - 1) - to.x(i)) / 2;
      double dy = (from.y(i - 1) + from.y(i) - to.y(i - 1) - to.y(i)) / 2;
      sum += power == 1 ? Math.sqrt(dx * dx + dy * dy) : dx * dx + dy * dy;
    }
    return sum;
  }

  private static FrameLine frameLine(ConnectedObject object, Centerline joints) {
    return new FrameLine(
        object.frame(),
        joints.smoothlyResampled(Centerline.POINTS).resampled(Centerline.POINTS),
        Double.NaN,
        false);
  }

  /**
   * Dynamic programming across frames, over all the poses of each. The skeletons only say which end
   * is first.
   */
  @Override
  public List<FrameLine> alone(
      List<ConnectedObject> objects, List<Centerline> skeletons, BodyModel model) {

    PartModel parts = PartModel.of(model);
    List<List<PlacedPose>> options =
        IntStream.range(0, objects.size())
            .mapToObj(
                i -> {
                  ConnectedObject object = objects.get(i);
                  Centerline ends = object.toWorking(skeletons.get(i)).resampled(parts.count() + 1);
                  Bitmap image = binary(object);
                  List<PartChain> poses = new PartSearch(parts, image, image).poses(object.frame());
                  return undominated(
                      poses.stream().map(pose -> laid(pose, parts, object, ends)).toList());
                })
            .toList();
    if (options.stream().anyMatch(List::isEmpty)) {
      return IntStream.range(0, objects.size())
          .mapToObj(i -> frameLine(objects.get(i), objects.get(i).toWorking(skeletons.get(i))))
          .toList();
    }
    List<PlacedPose> path =
        Viterbi.cheapestPath(
            options,
            (layer, own) -> own.pose().cost(),
            (layer, from, to) -> DISTANCE_WEIGHT * distance(from.joints(), to.joints(), 1));
    return smoothed(
        IntStream.range(0, path.size())
            .mapToObj(i -> frameLine(objects.get(i), path.get(i).joints()))
            .toList());
  }

  /**
   * A Gaussian over the neighbouring frames. Along the body, the curve through the joints does the
   * same.
   */
  private static List<FrameLine> smoothed(List<FrameLine> frameLines) {
    return IntStream.range(0, frameLines.size())
        .mapToObj(
            i -> {
              Centerline own = frameLines.get(i).line();
              Centerline before =
                  i == 0 || i == frameLines.size() - 1 ? own : frameLines.get(i - 1).line();
              Centerline after =
                  i == 0 || i == frameLines.size() - 1 ? own : frameLines.get(i + 1).line();
              Centerline smoothed =
                  Centerline.of(
                      own.size(),
                      k -> (before.x(k) + 2 * own.x(k) + after.x(k)) / 4,
                      k -> (before.y(k) + 2 * own.y(k) + after.y(k)) / 4);
              return new FrameLine(frameLines.get(i).frame(), smoothed, Double.NaN, false);
            })
        .toList();
  }

  @Override
  public ClumpSolution solveClump(
      NavigableMap<Integer, List<ConnectedObject>> objects,
      List<Fragment> entries,
      List<Fragment> exits,
      Workers workers) {
    ClumpSolution found = ClumpSolution.empty(objects.firstKey(), objects.lastKey());
    List<Followed> worms = new ArrayList<>();
    for (int index = objects.firstKey(); index <= objects.lastKey() + 1; index++) {
      int frame = index;
      workers.checkCancelled();
      entries.stream()
          .filter(entry -> entry.last().frame() == frame - 1)
          .forEach(
              entry ->
                  worms.add(new Followed(entry, PartModel.of(entry.model()), new ArrayList<>())));
      leave(worms, exits.stream().filter(exit -> exit.first().frame() == frame).toList(), found);
      List<ConnectedObject> here = objects.getOrDefault(frame, List.of());
      Map<Optional<ConnectedObject>, List<Followed>> byObject =
          worms.stream()
              .collect(
                  Collectors.groupingBy(
                      worm ->
                          here.stream()
                              .filter(object -> object.holds(worm.last()) >= LEAST_POINTS)
                              .max(Comparator.comparingInt(object -> object.holds(worm.last()))),
                      LinkedHashMap::new,
                      Collectors.toList()));
      byObject.forEach(
          (under, own) ->
              under.ifPresentOrElse(
                  object -> fit(object, own),
                  () ->
                      own.forEach(
                          worm -> {
                            worms.remove(worm);
                            Fragment last = end(worm, found);
                            if (entries.size() > 1 && !here.isEmpty()) {
                              found.lost().add(last);
                            }
                          })));
    }
    return found;
  }

  private static void leave(List<Followed> worms, List<Fragment> exits, ClumpSolution found) {
    List<Followed> before = List.copyOf(worms);
    int[] taken =
        Assignment.solve(
            before.size(),
            exits.size(),
            (worm, exit) ->
                Centerlines.gap(exits.get(exit).first().line(), before.get(worm).last()),
            0.5);
    IntStream.range(0, taken.length)
        .filter(worm -> taken[worm] >= 0)
        .forEach(
            worm -> {
              worms.remove(before.get(worm));
              found
                  .links()
                  .add(
                      new ClumpSolution.Link(
                          end(before.get(worm), found), exits.get(taken[worm]), Double.NaN));
            });
  }

  /** Its last fragment. */
  private static Fragment end(Followed worm, ClumpSolution found) {
    if (worm.frameLines().isEmpty()) {
      return worm.entry();
    }
    Fragment fragment = new Fragment(smoothed(worm.frameLines()), worm.entry().model());
    found.fragments().add(fragment);
    found.links().add(new ClumpSolution.Link(worm.entry(), fragment, Double.NaN));
    return fragment;
  }

  /**
   * The worms take turns to be the primary one. Where they touch the object is thick, and is
   * hollowed to part them.
   */
  private static void fit(ConnectedObject object, List<Followed> worms) {
    List<Followed> order = new ArrayList<>(worms);
    Collections.rotate(order, object.frame());
    Bitmap whole = binary(object);
    Bitmap hollowed = new Bitmap(whole.width(), whole.height(), whole.bits().clone());
    byte[] thick = Cv.distance(whole).above(0.85 * order.get(0).parts().width() / 0.9).bits();
    IntStream.range(0, thick.length).forEach(i -> hollowed.bits()[i] -= thick[i]);

    PartModel parts = order.get(0).parts();
    List<PartChain> pool = new PartSearch(parts, hollowed, whole).poses(object.frame());
    List<List<PlacedPose>> options =
        order.stream()
            .map(worm -> worm.last().resampled(parts.count() + 1))
            .map(last -> pool.stream().map(pose -> laid(pose, parts, object, last)).toList())
            .toList();
    List<BitSet> covers = pool.stream().map(pose -> parts.cover(pose, whole)).toList();
    IntStream.range(0, pool.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> pool.get(i).cost() + DISTANCE_WEIGHT * options.get(0).get(i).distance()))
        .limit(PRIMARIES)
        .map(primary -> JointChoice.around(primary, options, covers))
        .min(Comparator.comparingDouble(JointChoice::cost))
        .ifPresent(
            best ->
                IntStream.range(0, order.size())
                    .forEach(
                        i ->
                            order
                                .get(i)
                                .frameLines()
                                .add(frameLine(object, best.poses().get(i).joints()))));
  }

  /**
   * By the triangle inequality, a pose is on no cheapest path if a detour to the best costs less.
   */
  private static List<PlacedPose> undominated(List<PlacedPose> poses) {
    return poses.stream()
        .filter(
            own ->
                own.pose().cost() - poses.get(0).pose().cost()
                    <= 2 * DISTANCE_WEIGHT * distance(own.joints(), poses.get(0).joints(), 1))
        .toList();
  }
}
