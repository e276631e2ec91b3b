package org.wormbench.segmentation.audit;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;

/** Compares a result's worms in one frame with the network's output and with the changed pixels. */
final class FrameCheck {
  /** An object counts as a worm that was missed at this confidence if it has moved, */
  private static final double LIKELY = 0.8;

  /** and at this one if it has not. */
  private static final double SURE = 0.93;

  /** That is enough for one of a worm's size that has two tips and no more to it. */
  private static final double WHOLE = 0.75;

  /** A line is off the worm if this share of its points are. */
  private static final double OFF_SHARE = 0.14;

  /** Or if this share of it, at one end, lies on something that stays when the worm has gone. */
  private static final double STILL_END = 0.08;

  /** A body goes on if this share of a worm's length has no line, and is another worm from this. */
  private static final double LEFT_OUT = 0.09;

  private static final double ANOTHER = 0.45;

  /** An object of this many worms' area is a clump. */
  private static final double CLUMP = 1.3;

  /** The sum of the midline map over one binned pixel of a body's length. */
  private static final double MIDLINE_MASS = 1.8;

  private final AuditInput claims;
  private final List<AuditInput.Claim> own;
  private final Frame frame;
  private final WormMaps maps;
  private final List<NetworkObject> detectedObjects;
  private final Bitmap explained;

  /** Nothing if there is no background. */
  private final Optional<ChangeMap> change;

  FrameCheck(
      AuditInput claims,
      List<AuditInput.Claim> own,
      Frame frame,
      WormMaps maps,
      Optional<Plane> background) {
    this.claims = claims;
    this.own = own;
    this.frame = frame;
    this.maps = maps;
    detectedObjects = maps.detectedObjects();
    change = background.map(plane -> ChangeMap.of(maps, plane));
    explained = CoverageMask.of(claims, own, maps);
  }

  int claimCount() {
    return own.size();
  }

  /** Whether no claim covers a binned pixel, in a frame that lies as the background does. */
  boolean isVacant(int pixel) {
    return change.isPresent() && explained.bits()[pixel] == 0;
  }

  /**
   * The number of claims that lie partly or wholly on the plate or its clutter.
   *
   * @param vacated by binned pixel, whether other frames have no worm there
   */
  int offTheWorm(double contrast, IntPredicate vacated) {
    return (int) own.stream().filter(claim -> isOffBody(claim, contrast, vacated)).count();
  }

  private boolean isOffBody(AuditInput.Claim claim, double contrast, IntPredicate vacated) {
    return claim
        .line()
        .map(line -> support(line, 0.15) < 1 - OFF_SHARE || endsOnClutter(line, contrast, vacated))
        .orElseGet(() -> !isNearABody(claim.centre()));
  }

  private boolean endsOnClutter(Centerline line, double contrast, IntPredicate vacated) {
    return change.isPresent()
        && Stream.of(line, line.reversed())
            .anyMatch(
                fromEnd -> change.get().shareOnBackground(fromEnd, contrast, vacated) > STILL_END);
  }

  private Optional<Centerline> lineOf(String id) {
    return own.stream()
        .filter(claim -> claim.id().equals(id))
        .flatMap(claim -> claim.line().stream())
        .findAny();
  }

  /** Whether the image under a track's line has changed; nothing without a line or a background. */
  Optional<Boolean> showsMovement(String id, double contrast) {
    return change.flatMap(map -> lineOf(id).map(line -> map.showsMovement(line, contrast)));
  }

  private boolean isNearABody(Point2D centre) {
    int reach = (int) (0.3 * claims.lengthPx());
    return IntStream.range(0, (2 * reach + 1) * (2 * reach + 1))
        .anyMatch(
            i ->
                maps.at(
                        maps.body(),
                        centre.getX() + i % (2 * reach + 1) - reach,
                        centre.getY() + Math.floorDiv(i, 2 * reach + 1) - reach)
                    > 0.3);
  }

  /** The share of a line, but for its very tips, that has a body of some probability under it. */
  private double support(Centerline line, double probability) {
    return IntStream.range(2, line.size() - 2)
        .mapToDouble(i -> maps.at(maps.body(), line.x(i), line.y(i)) > probability ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** Whether a track's line lies on a sure body with a tip at each end; nothing without a line. */
  Optional<Boolean> isSurelyAWorm(String id) {
    return lineOf(id)
        .map(
            line ->
                support(line, 0.85) > 0.85
                    && detectedObjects.stream()
                        .anyMatch(
                            seen ->
                                seen.tips() > 1
                                    && seen.distanceTo(
                                            line.x(line.size() / 2), line.y(line.size() / 2))
                                        < claims.widthPx()));
  }

  /**
   * How many worms' lengths of an object's midline no claim explains. Grooves, and walls that a
   * moving worm touches, do not count.
   */
  private double unexplained(NetworkObject detected) {
    IntPredicate hasMoved =
        pixel ->
            change.map(own -> own.fresh().values()[pixel] > 0.2 * detected.contrast()).orElse(true);
    boolean moves =
        Arrays.stream(detected.pixels())
                .filter(pixel -> explained.bits()[pixel] != 0)
                .map(pixel -> hasMoved.test(pixel) ? 1 : -1)
                .sum()
            > 0;
    return Arrays.stream(detected.pixels())
            .filter(pixel -> explained.bits()[pixel] == 0 && (!moves || hasMoved.test(pixel)))
            .filter(
                pixel ->
                    !detected.isSolid() || detected.contrastAt(pixel) > 0.2 * detected.contrast())
            .mapToDouble(pixel -> maps.midline().values()[pixel])
            .sum()
        * maps.binning()
        / MIDLINE_MASS
        / claims.lengthPx();
  }

  private boolean isClaimed(NetworkObject detected) {
    return 4
            * Arrays.stream(detected.pixels()).filter(pixel -> explained.bits()[pixel] != 0).count()
        > detected.pixels().length;
  }

  /** The number of bodies that go on past their centerlines. */
  int cutShort() {
    return (int)
        detectedObjects.stream()
            .filter(
                seen ->
                    claims.centroids().isEmpty() && isClaimed(seen) && unexplained(seen) > LEFT_OUT)
            .filter(
                seen ->
                    unexplained(seen) <= ANOTHER
                        && !(claims.several() && seen.touchesEdgeOf(frame)))
            .count();
  }

  /**
   * The number of worms in full view that have no claim. Clumps get no centroids, and do not count.
   */
  int missed(ToDoubleFunction<NetworkObject> stillness, double contrast) {
    return (int)
        detectedObjects.stream()
            .filter(seen -> !seen.touchesEdgeOf(frame) && isWanted(seen.box()))
            .filter(seen -> claims.centroids().isEmpty() || seen.areaPx() < CLUMP * claims.areaPx())
            .filter(
                seen ->
                    isClaimed(seen)
                        ? unexplained(seen) > ANOTHER
                        : seen.areaPx() > 0.25 * claims.areaPx()
                            && seen.contrast() > (seen.isSolid() ? 0.25 : 0.6) * contrast
                            && isWorm(seen, stillness))
            .count();
  }

  /** About how many worms lie in clumps, where only centroids are claimed. */
  int inClumps() {
    return (int)
        detectedObjects.stream()
            .filter(
                seen ->
                    !claims.centroids().isEmpty()
                        && seen.confidence() > LIKELY
                        && seen.areaPx() >= CLUMP * claims.areaPx())
            .mapToDouble(this::unexplained)
            .sum();
  }

  private boolean isWorm(NetworkObject seen, ToDoubleFunction<NetworkObject> stillness) {
    return seen.elongation() > 4.5
        && seen.tips() > 0.3
        && (seen.confidence() > SURE && seen.tips() > 0.9
            || seen.confidence() > WHOLE
                && seen.tips() > 1.6
                && seen.isSolid()
                && seen.areaPx() > 0.5 * claims.areaPx()
                && !seen.goesOn()
            || seen.confidence() > LIKELY && stillness.applyAsDouble(seen) < 0.5);
  }

  private boolean isWanted(Box box) {
    return claims
        .wanted()
        .test(
            new Point2D.Double(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0),
            claims.lengthPx());
  }

  /** The number of sure worms in a coarser look that are far larger than any that is claimed. */
  int larger(WormMaps coarse) {
    return (int)
        coarse.detectedObjects().stream()
            .filter(
                seen ->
                    seen.confidence() > SURE
                        && seen.elongation() > 6
                        && seen.widthPx() > 2.2 * claims.widthPx())
            .filter(
                seen ->
                    isWanted(seen.box())
                        && (seen.tips() > 1
                            || own.stream().anyMatch(claim -> isOn(claim, seen, coarse))))
            .count();
  }

  private static boolean isOn(AuditInput.Claim claim, NetworkObject seen, WormMaps coarse) {
    return seen.distanceTo(claim.centre().getX(), claim.centre().getY()) < coarse.binning();
  }

  /**
   * The number of slender things with a worm's size and contrast that are not in the background,
   * and that neither a claim nor the network accounts for.
   */
  int movedUnexplained(double contrast) {
    if (change.isEmpty()) {
      return 0;
    }
    double area = claims.areaPx() / (maps.binning() * maps.binning());
    Box inner = new Box(0, 0, explained.width(), explained.height()).grown(-1);
    return (int)
        Blob.find(change.get().fresh(), 0.5 * contrast, 0.4 * area).stream()
            .filter(
                blob ->
                    blob.area() < 2 * area
                        && blob.elongation() > 6
                        && blob.elongation() < 30
                        && inner.encloses(blob.box()))
            .filter(this::startsInWantedArea)
            .filter(this::isUnexplained)
            .count();
  }

  private boolean isUnexplained(Blob blob) {
    return 4
            * Arrays.stream(blob.pixels())
                .filter(pixel -> explained.bits()[pixel] != 0 || maps.body().values()[pixel] > 0.5)
                .count()
        < blob.area();
  }

  private boolean startsInWantedArea(Blob blob) {
    return isWanted(
        new Box((int) maps.frameX(blob.pixels()[0]), (int) maps.frameY(blob.pixels()[0]), 0, 0));
  }
}
