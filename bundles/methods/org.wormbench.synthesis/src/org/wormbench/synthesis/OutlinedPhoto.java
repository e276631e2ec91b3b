package org.wormbench.synthesis;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.WormPatch;
import org.wormbench.imaging.skeleton.Skeleton;
import org.wormbench.signal.geometry.Centerlines;

/** A real image with outlines of its worms, from which training images are cut at any scale. */
public final class OutlinedPhoto {
  private static final int SMALLEST_SIDE = 48;
  private static final int TEXTURE_WINDOW_PX = 17;

  /** A worm, with what has been measured on its outline. */
  record Worm(Shape outline, Optional<Centerline> line, double widthPx, double contrast) {}

  private final List<Frame> pyramid = new ArrayList<>();
  private final List<Worm> worms;
  private final List<Shape> doubtful;
  private final boolean complete;
  private final double contrast;

  /**
   * Measures the worms. Shapes are in pixels, counted from the image's corner.
   *
   * @param doubtful regions that are left out of the loss
   * @param complete whether all that is not outlined is known to be no worm
   */
  public OutlinedPhoto(Frame image, List<Shape> outlines, List<Shape> doubtful, boolean complete) {
    this.doubtful = List.copyOf(doubtful);
    this.complete = complete;
    pyramid.add(image);
    for (int factor = 2;
        Math.min(image.width(), image.height()) / factor >= SMALLEST_SIDE;
        factor *= 2) {
      pyramid.add(Plane.binned(image, Plane.whole(image), factor).toFrame());
    }
    worms = outlines.stream().flatMap(outline -> measure(image, outline).stream()).toList();
    contrast =
        Math.copySign(
            Quantiles.median(worms, worm -> Math.abs(worm.contrast())),
            worms.stream().mapToDouble(Worm::contrast).sum());
  }

  /** Whether any worm is outlined. */
  public boolean hasWorms() {
    return !worms.isEmpty();
  }

  /** Whether all that is not outlined is known to be no worm. */
  public boolean isComplete() {
    return complete;
  }

  private static Optional<Worm> measure(Frame image, Shape outline) {
    Rectangle bounds = outline.getBounds();
    Box window =
        new Box(bounds.x, bounds.y, bounds.width, bounds.height)
            .grown(8)
            .clipped(image.width(), image.height());
    if (window.width() == 0 || window.height() == 0) {
      return Optional.empty();
    }
    Bitmap inside =
        fill(outline, AffineTransform.getTranslateInstance(-window.x(), -window.y()), window)
            .above(0.5);
    WormMask mask =
        new WormMask(
            window,
            (x, y) ->
                inside.has(x - window.x(), y - window.y())
                    ? WormMask.Kind.WORM
                    : WormMask.Kind.BACKGROUND);
    float[] levels = Plane.binned(image, window, 1).values();
    double plate =
        Quantiles.median(
            Arrays.stream(inside.inverted().pixels()).mapToDouble(i -> levels[i]).toArray());
    double[] apart = Arrays.stream(inside.pixels()).mapToDouble(i -> levels[i] - plate).toArray();
    float[] depths = Cv.distance(inside).values();
    double width =
        2 * Quantiles.of(Arrays.stream(inside.pixels()).mapToDouble(i -> depths[i]).toArray(), 0.97)
            - 1;
    return WormPatch.cut(image, mask, WormPatch.scaleFor(Math.max(1, mask.areaPx())))
        .map(
            patch ->
                new Worm(
                    outline,
                    Skeleton.trace(patch)
                        .filter(skeleton -> !patch.cropped())
                        .map(skeleton -> patch.toFrame(skeleton.line())),
                    width,
                    strongerQuartile(apart)));
  }

  private static double strongerQuartile(double[] contrasts) {
    double low = Quantiles.of(contrasts, 0.25);
    double high = Quantiles.of(contrasts, 0.75);
    return low + high > 0 ? Math.max(2, high) : Math.min(-2, low);
  }

  static Plane fill(Shape shape, AffineTransform transform, Box size) {
    BufferedImage canvas =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = canvas.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fill(transform.createTransformedShape(shape));
    pen.dispose();
    Plane plane = new Plane(size.width(), size.height());
    canvas.getRaster().getSamples(0, 0, size.width(), size.height(), 0, plane.values());
    for (int i = 0; i < plane.values().length; i++) {
      plane.values()[i] /= 255;
    }
    return plane;
  }

  /** A crop near one of the worms, in which that worm has some width. */
  LabelledImage aroundWorm(int side, double widthPx, RandomGenerator random) {
    Worm worm = worms.get(random.nextInt(worms.size()));
    double scale = Math.min(2.5, widthPx / worm.widthPx());
    Rectangle bounds = worm.outline().getBounds();
    double slack = 0.3 * side / scale;
    Point2D.Double nearWorm =
        new Point2D.Double(
            bounds.getCenterX() + random.nextDouble(-slack, slack),
            bounds.getCenterY() + random.nextDouble(-slack, slack));
    return crop(side, nearWorm, scale, random);
  }

  /** A crop from anywhere. Without worms, its units are chosen by its own spread of levels. */
  LabelledImage anywhere(int side, RandomGenerator random) {
    Frame image = pyramid.get(0);
    double least = Math.max(0.08, 0.8 * side / Math.min(image.width(), image.height()));
    double scale = PlateStyle.spread(least, Math.max(1.5, 1.1 * least), random);
    double marginX = Math.min(0.49 * image.width(), 0.5 * side / scale);
    double marginY = Math.min(0.49 * image.height(), 0.5 * side / scale);
    Point2D.Double anywhere =
        new Point2D.Double(
            random.nextDouble(marginX, image.width() - marginX),
            random.nextDouble(marginY, image.height() - marginY));
    LabelledImage crop = crop(side, anywhere, scale, random);
    if (!hasWorms()) {
      float[] values = crop.image().values();
      float[] mean = Cv.boxMean(crop.image(), TEXTURE_WINDOW_PX).values();
      double squares =
          IntStream.range(0, mean.length).mapToDouble(i -> Math.pow(values[i] - mean[i], 2)).sum();
      double unit =
          (0.5 + Math.sqrt(squares / mean.length))
              * PlateStyle.spread(3, 25, random)
              * (random.nextDouble() < 0.75 ? -1 : 1);
      for (int i = 0; i < values.length; i++) {
        values[i] /= (float) unit;
      }
    }
    return crop;
  }

  private LabelledImage crop(int side, Point2D centre, double scale, RandomGenerator random) {
    double angle = random.nextBoolean() ? random.nextDouble(7) : random.nextInt(4) * Math.PI / 2;
    int mirror = random.nextBoolean() ? 1 : -1;
    AffineTransform toCrop = toCrop(side, centre, scale, angle, mirror);
    AffineTransform toPhoto = toPhoto(side, centre, scale, angle, mirror);
    Plane unknown = new Plane(side, side);
    Plane image = resample(toPhoto, scale, unknown);
    PixelLabels labels = new PixelLabels(side);
    Box size = new Box(0, 0, side, side);
    Rectangle seen = toPhoto.createTransformedShape(new Rectangle(side, side)).getBounds();
    for (Worm worm : worms) {
      if (worm.outline().getBounds().intersects(seen)) {
        labels.addWorm(
            fill(worm.outline(), toCrop, size),
            worm.line().map(line -> Centerlines.moved(line, toCrop)),
            worm.widthPx() * scale);
      }
    }
    doubtful.stream()
        .filter(shape -> shape.getBounds().intersects(seen))
        .forEach(shape -> labels.leaveOut(fill(shape, toCrop, size)));
    if (!complete) {
      labels.leaveOut(Cv.dilate(labels.body().above(0.5), 9).inverted().toPlane());
    }
    labels.leaveOut(unknown);
    return new LabelledImage(image, labels);
  }

  /** Samples the nearest level of the pyramid, and marks the pixels that lie outside the photo. */
  Plane resample(AffineTransform toPhoto, double scale, Plane outside) {
    int level =
        Math.max(0, Math.min(pyramid.size() - 1, (int) (0.5 - Math.log(scale) / Math.log(2))));
    Frame source = pyramid.get(level);
    int side = outside.width();
    Plane image = new Plane(side, side);
    double unit = unit();
    Point2D.Double place = new Point2D.Double();
    for (int i = 0; i < image.values().length; i++) {
      place.setLocation(i % side + 0.5, Math.floorDiv(i, side) + 0.5);
      toPhoto.transform(place, place);
      double wantedX = place.x / (1 << level) - 0.5;
      double wantedY = place.y / (1 << level) - 0.5;
      double x = Math.max(0, Math.min(source.width() - 1.001, wantedX));
      double y = Math.max(0, Math.min(source.height() - 1.001, wantedY));
      outside.values()[i] = Math.abs(x - wantedX) + Math.abs(y - wantedY) > 1 ? 1 : 0;
      int left = (int) x;
      int top = (int) y;
      double upper =
          (left + 1 - x) * source.level(left, top) + (x - left) * source.level(left + 1, top);
      double lower =
          (left + 1 - x) * source.level(left, top + 1)
              + (x - left) * source.level(left + 1, top + 1);
      image.values()[i] = (float) ((upper + (y - top) * (lower - upper)) / unit);
    }
    return image;
  }

  List<Worm> worms() {
    return worms;
  }

  List<Shape> doubtful() {
    return doubtful;
  }

  Frame image() {
    return pyramid.get(0);
  }

  /** The grey levels for each unit of {@link #resample}: negative where worms are dark. */
  double unit() {
    return hasWorms() ? contrast : 1;
  }

  static AffineTransform toCrop(int side, Point2D centre, double scale, double angle, int mirror) {
    AffineTransform toCrop = AffineTransform.getTranslateInstance(side / 2.0, side / 2.0);
    toCrop.scale(mirror * scale, scale);
    toCrop.rotate(angle);
    toCrop.translate(-centre.getX(), -centre.getY());
    return toCrop;
  }

  static AffineTransform toPhoto(int side, Point2D centre, double scale, double angle, int mirror) {
    AffineTransform toPhoto = AffineTransform.getTranslateInstance(centre.getX(), centre.getY());
    toPhoto.rotate(-angle);
    toPhoto.scale(mirror / scale, 1 / scale);
    toPhoto.translate(-side / 2.0, -side / 2.0);
    return toPhoto;
  }
}
