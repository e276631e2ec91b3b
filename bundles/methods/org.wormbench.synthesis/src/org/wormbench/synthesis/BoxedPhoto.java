package org.wormbench.synthesis;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A real image for a detector to learn from.
 *
 * @param outlined the image, with the worms that have outlines
 * @param boxes its eggs, and the worms that have only a box
 */
public record BoxedPhoto(OutlinedPhoto outlined, List<ObjectBox> boxes) {
  /**
   * A worm that is shorter than this in a crop cannot be told from dirt, nor an egg under the
   * other.
   */
  private static final double LEAST_WORM_PX = 16;

  private static final double LEAST_EGG_PX = 6;

  /**
   * An image with fewer labelled eggs was not searched for them all, and its clusters are often
   * left out.
   */
  private static final int COUNTED_EGGS = 25;

  /** A bare plate that is darker than this is taken for dark field. */
  private static final double DARK_FIELD_LEVEL = 45;

  /** A square of it with dark worms, in grey levels, and the pixels that lie outside the image. */
  record Crop(Plane levels, Plane outside, AffineTransform fromPhoto) {}

  /** All its objects of a class. */
  List<Bounds> objects(String label) {
    return Stream.concat(
            boxes.stream().filter(box -> box.is(label)).map(ObjectBox::bounds),
            outlined.worms().stream()
                .filter(worm -> ObjectBox.WORM.equals(label))
                .map(worm -> bounds(worm.outline())))
        .toList();
  }

  boolean isBare() {
    return outlined.isComplete() && !outlined.hasWorms() && boxes.isEmpty();
  }

  /**
   * An image with all its worms marked, or with many eggs, is taken to have no eggs but those that
   * are marked.
   */
  Set<String> unlabelled() {
    if (outlined.isComplete()) {
      return Set.of();
    }
    return objects(ObjectBox.EGG).size() < COUNTED_EGGS
        ? Set.of(ObjectBox.WORM, ObjectBox.EGG)
        : Set.of(ObjectBox.WORM);
  }

  private static Bounds bounds(Shape shape) {
    Rectangle2D box = shape.getBounds2D();
    return new Bounds(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /** A crop about a place, enlarged, turned and perhaps mirrored. */
  Crop crop(int side, Point2D centre, double scale, double angle, int mirror) {
    AffineTransform toCrop = OutlinedPhoto.toCrop(side, centre, scale, angle, mirror);
    Plane outside = new Plane(side, side);
    Plane image =
        outlined.resample(
            OutlinedPhoto.toPhoto(side, centre, scale, angle, mirror), scale, outside);
    float unit = (float) outlined.unit();
    boolean bright =
        outlined.hasWorms()
            ? unit > 0
            : Quantiles.median(Quantiles.sample(image.values())) < DARK_FIELD_LEVEL;
    for (int i = 0; i < image.values().length; i++) {
      image.values()[i] = bright ? 255 - unit * image.values()[i] : unit * image.values()[i];
    }
    return new Crop(image, outside, toCrop);
  }

  /** Notes its objects as they lie in a crop. */
  void label(Crop crop, StillLabels labels) {
    AffineTransform moved = crop.fromPhoto();
    double scale = Math.sqrt(Math.abs(moved.getDeterminant()));
    for (OutlinedPhoto.Worm worm : outlined.worms()) {
      Bounds box = bounds(moved.createTransformedShape(worm.outline()));
      if (box.longSide() < LEAST_WORM_PX) {
        labels.leaveOut(box);
      } else if (worm.line().isPresent()) {
        labels.addWorm(
            Centerlines.moved(worm.line().get(), moved), i -> 0.4 * scale * worm.widthPx());
      } else {
        labels.add(ObjectBox.WORM, box);
      }
    }
    for (ObjectBox mark : boxes) {
      Bounds own = mark.bounds();
      Bounds box =
          bounds(
              moved.createTransformedShape(
                  new Rectangle2D.Double(own.left(), own.top(), own.width(), own.height())));
      if (box.longSide() < (mark.is(ObjectBox.EGG) ? LEAST_EGG_PX : LEAST_WORM_PX)) {
        labels.leaveOut(box);
      } else {
        labels.add(mark.label(), box);
      }
    }
    outlined
        .doubtful()
        .forEach(shape -> labels.leaveOut(bounds(moved.createTransformedShape(shape))));
  }
}
