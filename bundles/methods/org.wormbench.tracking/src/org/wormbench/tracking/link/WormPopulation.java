package org.wormbench.tracking.link;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.signal.Sorted;

/**
 * The worms of a recording, as its sample frames show them.
 *
 * @param areaPx that of a typical single worm
 * @param slenderness that of a typical open one
 * @param open some that lie open and alone; there may be none
 */
public record WormPopulation(
    WormFinder finder, double areaPx, double slenderness, List<ConnectedObject> open) {
  /** What is smaller than this share of a typical worm is debris, or an egg. */
  private static final double DEBRIS_SHARE = 0.2;

  /** An adult's, for a recording in which none lies open. */
  private static final double USUAL_SLENDERNESS = 12;

  /**
   * A ribbon that is no more slender than this is folded, and one that is more is two worms end to
   * end.
   */
  private static final double LEAST_SLENDERNESS = 6;

  private static final double MOST_SLENDERNESS = 22;
  private static final int MAX_EXAMPLES = 60;

  /** A crowded plate shows this many objects in fewer frames. */
  private static final int ENOUGH_OBJECTS = 400;

  /** Twice what a crowded plate holds. */
  private static final int MAX_OBJECTS = 5000;

  /** Looks at sample frames; empty if they show no worm. */
  public static Optional<WormPopulation> of(
      List<Frame> offered, WormFinder finder, Workers workers) {
    Frame first = offered.get(0);
    List<WormMask> inFirst = finder.findAll(first);
    requireFew(inFirst);
    List<Frame> samples = Sorted.spread(offered, 1 + ENOUGH_OBJECTS / Math.max(1, inFirst.size()));
    record Seen(Frame frame, WormMask mask) {}
    IntFunction<List<Seen>> seenIn =
        i ->
            (samples.get(i).equals(first) ? inFirst : finder.findAll(samples.get(i)))
                .stream()
                    .filter(mask -> mask.areaPx() > 0)
                    .map(mask -> new Seen(samples.get(i), mask))
                    .toList();
    List<Seen> seen = workers.map(samples.size(), seenIn).stream().flatMap(List::stream).toList();
    if (seen.isEmpty()) {
      return Optional.empty();
    }
    List<Seen> some = Sorted.spread(seen, MAX_EXAMPLES);
    IntFunction<Optional<ConnectedObject>> ownSize =
        i -> object(0, some.get(i).frame(), some.get(i).mask(), some.get(i).mask().areaPx());
    List<ConnectedObject> ribbons =
        workers.map(some.size(), ownSize).stream()
            .flatMap(Optional::stream)
            .filter(
                object ->
                    !object.patch().cropped()
                        && object.slenderness() > LEAST_SLENDERNESS
                        && object.slenderness() < MOST_SLENDERNESS)
            .toList();
    if (ribbons.isEmpty()) {
      return Optional.of(
          new WormPopulation(
              finder,
              areaFromWidth(some.stream().map(Seen::mask).toList()),
              USUAL_SLENDERNESS,
              List.of()));
    }
    WormPopulation typical = typical(finder, ribbons);
    return Optional.of(
        typical.withExamples(
            workers.map(
                some.size(),
                i -> object(0, some.get(i).frame(), some.get(i).mask(), typical.areaPx))));
  }

  private static void requireFew(List<WormMask> masks) {
    if (masks.size() > MAX_OBJECTS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "A frame shows %,d objects, and no more than %,d can be followed. Most likely eggs, debris, noise or the grain of the lawn are taken for worms.",
              masks.size(),
              MAX_OBJECTS),
          "Mark a worm with --worm-at and one of those with --not-worm-at. If they are all worms, track a part at a time with --region.");
    }
  }

  private static WormPopulation typical(WormFinder finder, List<ConnectedObject> ribbons) {
    // Two that lie side by side make a stouter ribbon, and may be the more common.
    double slender =
        Quantiles.of(ribbons.stream().mapToDouble(ConnectedObject::slenderness).toArray(), 0.75);
    List<ConnectedObject> single =
        ribbons.stream().filter(object -> object.slenderness() > 0.75 * slender).toList();
    double area = Quantiles.median(single, object -> object.mask().areaPx());
    return new WormPopulation(
        finder, area, Quantiles.median(single, ConnectedObject::slenderness), List.of());
  }

  private WormPopulation withExamples(List<Optional<ConnectedObject>> objects) {
    List<ConnectedObject> openWorms =
        objects.stream()
            .flatMap(Optional::stream)
            .filter(
                object ->
                    isOpen(object) && Math.abs(object.mask().areaPx() / areaPx - 1) < DEBRIS_SHARE)
            .toList();
    return new WormPopulation(finder, areaPx, slenderness, openWorms);
  }

  /**
   * Where no worm lies alone, its area is reckoned from the width of the bodies: twice the area
   * over the outline.
   */
  private static double areaFromWidth(List<WormMask> masks) {
    return Quantiles.median(masks.stream().mapToDouble(WormPopulation::meanWidth).toArray());
  }

  private static double meanWidth(WormMask mask) {
    Box box = mask.bounds().grown(1);
    long edges =
        IntStream.range(0, box.width() * box.height())
            .mapToLong(
                i -> {
                  int x = box.x() + i % box.width();
                  int y = box.y() + i / box.width();
                  boolean here = mask.at(x, y) == WormMask.Kind.WORM;
                  return (here == (mask.at(x + 1, y) == WormMask.Kind.WORM) ? 0 : 1)
                      + (here == (mask.at(x, y + 1) == WormMask.Kind.WORM) ? 0 : 1);
                })
            .sum();
    // Steps along the pixels are 4 / pi times as long as the outline.
    return Math.min(
        mask.areaPx(),
        USUAL_SLENDERNESS * Math.pow(2.0 * mask.areaPx() / (edges * Math.PI / 4), 2));
  }

  private static Optional<ConnectedObject> object(
      int index, Frame frame, WormMask mask, double areaPx) {
    return WormPatch.cut(frame, mask, WormPatch.scaleFor(areaPx))
        .map(
            patch ->
                new ConnectedObject(
                    index,
                    mask,
                    patch,
                    patch.cropped() || mask.areaPx() > 4 * areaPx
                        ? Optional.empty()
                        : Skeleton.trace(patch).map(Skeleton::line)));
  }

  /** Working pixels for each of the frame's. */
  public double scale() {
    return WormPatch.scaleFor(areaPx);
  }

  /** A typical worm's length, in the frame's pixels. */
  public double lengthPx() {
    return Math.sqrt(slenderness * areaPx);
  }

  /** Its width at the middle, which is more than the mean. */
  public double widthPx() {
    return 1.3 * areaPx / lengthPx();
  }

  /** The objects of a frame that are no debris. */
  public List<WormMask> masks(Frame frame) {
    List<WormMask> masks =
        finder.findAll(frame).stream()
            .filter(mask -> mask.areaPx() >= DEBRIS_SHARE * areaPx)
            .toList();
    requireFew(masks);
    return masks;
  }

  /** The same, cut out. */
  public List<ConnectedObject> objects(int index, Frame frame) {
    return masks(frame).stream()
        .flatMap(mask -> object(index, frame, mask, areaPx).stream())
        .toList();
  }

  /**
   * Whether something is shaped as one open worm, of any size. What is more slender is two worms
   * end to end, unless it has no more area than one, as a male has not.
   */
  boolean isOpen(ConnectedObject object) {
    double most = object.mask().areaPx() < areaPx ? 2.4 : 1.45;
    return object.slenderness() > 0.65 * slenderness && object.slenderness() < most * slenderness;
  }
}
