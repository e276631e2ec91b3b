package org.wormbench.detection.learn;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.detection.rcnn.RcnnGraphs;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.runtime.Lists;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Crops of a lab's own images, each mirrored, turned, stretched and lit anew. Some are two crops
 * laid over one another, which shows the network far more worms that touch than a few images hold.
 */
public final class LabelledTrainingSet implements TrainingSet {
  private static final int SIDE = RcnnGraphs.CROP;
  private static final double ON_AN_OBJECT = 0.9;
  private static final double DOUBLED = 0.4;

  /** The logarithms of the most zoom and stretch. */
  private static final double ZOOM = 0.25;

  private static final double STRETCH = 0.1;

  /** A box stays true under a turn of up to this many radians. */
  private static final double TILT = 0.08;

  /** An object with less of its box in a crop may not be in it at all. */
  private static final double IN_VIEW = 0.65;

  /**
   * Objects that are typically shorter than this, such as eggs, would be wholly hidden by a second
   * crop.
   */
  private static final double SMALL_PX = 20;

  private final TrainingImageCache imageCache;
  private final List<TrainingImageCache.CachedImage> training;
  private final List<TrainingImageCache.CachedImage> validation;
  private final boolean doubles;

  /** Takes the cached images to train on, and those to validate on. */
  public LabelledTrainingSet(
      TrainingImageCache imageCache,
      List<TrainingImageCache.CachedImage> training,
      List<TrainingImageCache.CachedImage> validation) {
    this.imageCache = imageCache;
    this.training = training;
    this.validation = validation;
    doubles =
        training.stream()
            .flatMap(cachedImage -> cachedImage.marks().stream())
            .collect(
                Collectors.groupingBy(
                    ObjectBox::label, Collectors.averagingDouble(mark -> mark.bounds().longSide())))
            .values()
            .stream()
            .allMatch(side -> side >= SMALL_PX);
  }

  @Override
  public TrainingCrop example(RandomGenerator random) {
    boolean doubled = random.nextDouble() < DOUBLED && doubles;
    double shift = SIDE * (doubled ? random.nextDouble(0.05, 0.4) : 0.4);
    TrainingCrop one = crop(shift, random);
    if (!doubled) {
      return one;
    }
    TrainingCrop other = crop(shift, random);
    float[] image = one.image();
    for (int i = 0; i < image.length; i++) {
      float second = other.image()[i];
      image[i] =
          Math.abs(second) > Math.abs(image[i])
              ? second + 0.2f * image[i]
              : image[i] + 0.2f * second;
    }
    Map<ObjectBox, Centerline> lines = new HashMap<>(one.lines());
    lines.putAll(other.lines());
    return new TrainingCrop(
        image,
        Lists.concat(one.marks(), other.marks()),
        Lists.concat(one.unsure(), other.unsure()),
        lines,
        Set.of());
  }

  private TrainingCrop crop(double shift, RandomGenerator random) {
    TrainingImageCache.CachedImage cachedImage = training.get(random.nextInt(training.size()));
    Bounds aim =
        cachedImage.marks().isEmpty() || random.nextDouble() > ON_AN_OBJECT
            ? Bounds.around(
                random.nextDouble(cachedImage.width()),
                random.nextDouble(cachedImage.height()),
                0,
                0)
            : cachedImage.marks().get(random.nextInt(cachedImage.marks().size())).bounds();
    double zoom = Math.exp(random.nextDouble(-ZOOM, ZOOM));
    double stretch = Math.exp(random.nextDouble(-STRETCH, STRETCH));
    double tilt = random.nextDouble(-TILT, TILT);
    AffineTransform upright = AffineTransform.getQuadrantRotateInstance(random.nextInt(4));
    upright.scale(zoom * stretch * (random.nextBoolean() ? 1 : -1), zoom / stretch);
    AffineTransform toCrop =
        AffineTransform.getTranslateInstance(
            SIDE / 2.0 + random.nextDouble(-shift, shift),
            SIDE / 2.0 + random.nextDouble(-shift, shift));
    toCrop.rotate(tilt);
    toCrop.concatenate(upright);
    toCrop.translate(-aim.centreX(), -aim.centreY());

    List<ObjectBox> marks = new ArrayList<>();
    List<Bounds> unsure = new ArrayList<>();
    Map<ObjectBox, Centerline> lines = new HashMap<>();
    for (ObjectBox mark : cachedImage.marks()) {
      Point2D centre =
          toCrop.transform(
              new Point2D.Double(mark.bounds().centreX(), mark.bounds().centreY()), null);
      Point2D size =
          upright.transform(
              new Point2D.Double(mark.bounds().width(), mark.bounds().height()), null);
      Bounds moved =
          Bounds.around(centre.getX(), centre.getY(), Math.abs(size.getX()), Math.abs(size.getY()));
      Bounds shown = moved.within(new Bounds(0, 0, SIDE, SIDE));
      if (shown.area() > IN_VIEW * moved.area()) {
        marks.add(mark.in(shown));
        Optional.ofNullable(cachedImage.lines().get(mark))
            .filter(line -> shown.equals(moved))
            .ifPresent(line -> lines.put(mark.in(shown), Centerlines.moved(line, toCrop)));
      } else if (shown.area() > 0) {
        unsure.add(shown);
      }
    }
    return new TrainingCrop(pixels(cachedImage, toCrop, random), marks, unsure, lines, Set.of());
  }

  private float[] pixels(
      TrainingImageCache.CachedImage cachedImage, AffineTransform toCrop, RandomGenerator random) {
    AffineTransform back;
    try {
      back = toCrop.createInverse();
    } catch (NoninvertibleTransformException e) {
      throw new IllegalStateException(e);
    }
    Rectangle around = back.createTransformedShape(new Rectangle(SIDE, SIDE)).getBounds();
    Plane source =
        imageCache.read(cachedImage, new Box(around.x, around.y, around.width, around.height));
    source = random.nextInt(4) == 0 ? Cv.blur(source, random.nextDouble(0.5, 1.2)) : source;
    float gain = (float) Math.exp(random.nextDouble(-0.35, 0.35));
    float noise = random.nextBoolean() ? 0 : random.nextFloat(0.5f);
    float[] image = new float[SIDE * SIDE];
    for (int y = 0; y < SIDE; y++) {
      double startX = back.getShearX() * (y + 0.5) + back.getTranslateX() - around.x - 0.5;
      double startY = back.getScaleY() * (y + 0.5) + back.getTranslateY() - around.y - 0.5;
      for (int x = 0; x < SIDE; x++) {
        image[y * SIDE + x] =
            gain
                    * (float)
                        source.sample(
                            startX + back.getScaleX() * (x + 0.5),
                            startY + back.getShearY() * (x + 0.5))
                + noise * (random.nextFloat() - 0.5f);
      }
    }
    return image;
  }

  @Override
  public int checkCount() {
    return validation.size();
  }

  @Override
  public Check check(int index) {
    TrainingImageCache.CachedImage cachedImage = validation.get(index);
    return new Check(
        imageCache.read(cachedImage, new Box(0, 0, cachedImage.width(), cachedImage.height())),
        cachedImage.marks());
  }
}
