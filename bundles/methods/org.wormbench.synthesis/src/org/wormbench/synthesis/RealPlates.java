package org.wormbench.synthesis;

import java.awt.geom.Point2D;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.wormbench.api.recording.Frame;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The real images of some rigs, from which crops and looks are drawn with each rig's share kept in
 * bounds.
 */
final class RealPlates {
  private final List<List<BoxedPhoto>> withWorms;
  private final List<List<BoxedPhoto>> withEggs;
  private final List<List<BoxedPhoto>> complete;
  private final List<List<WormAppearance>> worms;
  private final List<List<EggAppearance>> eggs;

  /** A crop, with the photo that it is from. */
  record Ground(BoxedPhoto photo, BoxedPhoto.Crop crop) {}

  RealPlates(List<List<BoxedPhoto>> rigs) {
    withWorms = byRig(rigs, photo -> Collections.nCopies(weight(photo, ObjectBox.WORM), photo));
    withEggs = byRig(rigs, photo -> Collections.nCopies(weight(photo, ObjectBox.EGG), photo));
    complete =
        byRig(
            rigs,
            photo ->
                Collections.nCopies(
                    photo.isBare() ? 3 : photo.outlined().isComplete() ? 1 : 0, photo));
    worms = byRig(rigs, RealAppearances::worms);
    eggs = byRig(rigs, RealAppearances::eggs);
  }

  private static int weight(BoxedPhoto photo, String label) {
    return (int) Math.ceil(Math.sqrt(photo.objects(label).size()));
  }

  /**
   * A rig is listed once for each tenfold of what it holds, so that neither a small nor a large one
   * prevails.
   */
  private static <T> List<List<T>> byRig(
      List<List<BoxedPhoto>> rigs, Function<BoxedPhoto, List<T>> items) {
    return rigs.stream()
        .map(rig -> rig.stream().flatMap(photo -> items.apply(photo).stream()).toList())
        .flatMap(
            own -> Collections.nCopies((int) Math.ceil(Math.log10(1 + own.size())), own).stream())
        .toList();
  }

  private static <T> T any(List<T> items, RandomGenerator random) {
    return items.get(random.nextInt(items.size()));
  }

  /** The real worms of one rig, if there are any. */
  Optional<Supplier<WormAppearance>> worms(RandomGenerator random) {
    return ofOneRig(worms, random);
  }

  Optional<Supplier<EggAppearance>> eggs(RandomGenerator random) {
    return ofOneRig(eggs, random);
  }

  private static <T> Optional<Supplier<T>> ofOneRig(List<List<T>> rigs, RandomGenerator random) {
    if (rigs.isEmpty()) {
      return Optional.empty();
    }
    List<T> rig = any(rigs, random);
    return Optional.of(() -> any(rig, random));
  }

  /** A crop near an object of a class, in which that object's box has some diagonal. */
  Optional<Ground> near(String label, double diagonalPx, int side, RandomGenerator random) {
    return ofOneRig(ObjectBox.EGG.equals(label) ? withEggs : withWorms, random)
        .map(Supplier::get)
        .map(
            photo -> {
              Bounds aim = any(photo.objects(label), random);
              double scale = Math.min(2.2, diagonalPx / Math.hypot(aim.width(), aim.height()));
              double slack = 0.4 * side / scale;
              return ground(
                  photo,
                  aim.centreX() + random.nextDouble(-slack, slack),
                  aim.centreY() + random.nextDouble(-slack, slack),
                  scale,
                  side,
                  random);
            });
  }

  /** A crop from anywhere in an image of which every object is known. */
  Optional<Ground> anywhere(int side, RandomGenerator random) {
    return ofOneRig(complete, random)
        .map(Supplier::get)
        .map(
            photo -> {
              Frame image = photo.outlined().image();
              double least = Math.max(0.15, 0.8 * side / Math.min(image.width(), image.height()));
              return ground(
                  photo,
                  random.nextDouble(image.width()),
                  random.nextDouble(image.height()),
                  PlateStyle.spread(least, Math.max(1.7, 1.1 * least), random),
                  side,
                  random);
            });
  }

  /** A bare box stays true only under quarter turns. */
  private static Ground ground(
      BoxedPhoto photo, double x, double y, double scale, int side, RandomGenerator random) {
    Frame image = photo.outlined().image();
    double reach = 0.45 * side / scale;
    DoubleBinaryOperator within =
        (place, size) ->
            size < 2 * reach ? size / 2 : Math.max(reach, Math.min(size - reach, place));
    double angle =
        photo.boxes().isEmpty() && random.nextBoolean()
            ? random.nextDouble(7)
            : random.nextInt(4) * Math.PI / 2;
    return new Ground(
        photo,
        photo.crop(
            side,
            new Point2D.Double(
                within.applyAsDouble(x, image.width()), within.applyAsDouble(y, image.height())),
            scale,
            angle,
            random.nextBoolean() ? 1 : -1));
  }
}
