package org.wormbench.synthesis;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.imaging.Bitmap;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Straightens a photo's worms and eggs into textures, which can then be drawn in any posture and
 * place.
 */
final class RealAppearances {
  private static final int WORM_SIDE = 128;
  private static final int EGG_SIDE = 32;

  /** In its patch, an egg is this long and this wide, in pixels. */
  private static final double EGG_LENGTH = 18;

  private static final double EGG_WIDTH = 12;

  /** The range of a single worm's width, as a share of its length. */
  private static final double THINNEST = 0.03;

  private static final double STOUTEST = 0.14;

  private RealAppearances() {}

  static List<WormAppearance> worms(BoxedPhoto photo) {
    return photo.outlined().worms().stream()
        .filter(worm -> worm.line().isPresent() && worm.widthPx() > 3)
        .map(worm -> straightened(photo, worm))
        .filter(looks -> looks.width > THINNEST && looks.width < STOUTEST)
        .toList();
  }

  private static WormAppearance straightened(BoxedPhoto photo, OutlinedPhoto.Worm worm) {
    Rectangle2D box = worm.outline().getBounds2D();
    double scale = 0.85 * WORM_SIDE / Math.max(box.getWidth(), box.getHeight());
    BoxedPhoto.Crop crop =
        photo.crop(WORM_SIDE, new Point2D.Double(box.getCenterX(), box.getCenterY()), scale, 0, 1);
    Plane inside =
        OutlinedPhoto.fill(worm.outline(), crop.fromPhoto(), new Box(0, 0, WORM_SIDE, WORM_SIDE));
    Bitmap body = inside.above(0.5);
    double plate =
        Quantiles.median(
            IntStream.of(Cv.dilate(body, 15).pixels())
                .filter(i -> body.bits()[i] == 0)
                .mapToDouble(i -> crop.levels().values()[i])
                .toArray());
    Centerline line =
        Centerlines.moved(worm.line().orElseThrow(), crop.fromPhoto())
            .smoothlyResampled(WormAppearance.LINKS + 1);
    Plane depth = Cv.distance(body);
    double[] angles = line.tangentAngles();
    IntToDoubleFunction radius =
        link -> Math.max(0.8, depth.sample(line.x(link), line.y(link)) + 0.3);
    return new WormAppearance(
        link -> radius.applyAsDouble(link) / line.length(),
        (link, across) -> {
          double angle = angles[Math.min(link, angles.length - 1)];
          double aside = across * radius.applyAsDouble(link);
          return (plate
                  - crop.levels()
                      .sample(
                          line.x(link) - aside * Math.sin(angle),
                          line.y(link) + aside * Math.cos(angle)))
              / Math.abs(worm.contrast());
        });
  }

  static List<EggAppearance> eggs(BoxedPhoto photo) {
    return photo.objects(ObjectBox.EGG).stream().map(egg -> straightened(photo, egg)).toList();
  }

  private static EggAppearance straightened(BoxedPhoto photo, Bounds egg) {
    // The diagonal of an ellipse's box is the same however it lies.
    double scale = Math.hypot(EGG_LENGTH, EGG_WIDTH) / Math.hypot(egg.width(), egg.height());
    Point2D centre = new Point2D.Double(egg.centreX(), egg.centreY());
    Plane levels =
        photo
            .crop(
                EGG_SIDE,
                centre,
                scale,
                -axis(photo.crop(EGG_SIDE, centre, scale, 0, 1).levels()),
                1)
            .levels();
    double[] sample = Quantiles.sample(levels.values());
    double plate = Quantiles.of(sample, 0.65);
    double peak = Math.max(2, plate - Quantiles.of(sample, 0.05));
    double middle = (EGG_SIDE - 1) / 2.0;
    return (along, across, halfWidthPx) ->
        EggAppearance.covered(Math.hypot(along, across) / 1.15, halfWidthPx)
            * (plate
                - levels.sample(middle + along * EGG_LENGTH / 2, middle + across * EGG_WIDTH / 2))
            / peak;
  }

  /** The angle of the long axis of the dark thing in the middle, by its second moments. */
  private static double axis(Plane levels) {
    double plate = Quantiles.of(Quantiles.sample(levels.values()), 0.65);
    double stretch = 0;
    double shear = 0;
    for (int i = 0; i < levels.values().length; i++) {
      double x = i % EGG_SIDE - (EGG_SIDE - 1) / 2.0;
      double y = Math.floorDiv(i, EGG_SIDE) - (EGG_SIDE - 1) / 2.0;
      double weight =
          Math.hypot(x, y) < 0.55 * EGG_LENGTH ? Math.max(0, plate - levels.values()[i]) : 0;
      stretch += weight * (x * x - y * y);
      shear += weight * 2 * x * y;
    }
    return Math.atan2(shear, stretch) / 2;
  }
}
