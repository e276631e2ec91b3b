package org.wormbench.segmentation;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.WormMaps;

/**
 * The binned pixels of the plate on which worms were seen so often that they must not be clutter. A
 * worm that moves may only be passing some dirt, which then shows in other frames without it.
 */
final class RestingWorms {
  /** Worms must be seen there in more than this share of the examined frames. */
  private static final double OFTEN = 0.34;

  /** Under a moving worm, it is dirt if it stands out without a worm in this share of them. */
  private static final double ALONE = 0.2;

  /** A place stands out at this share of a worm's contrast, over the plate some widths away. */
  private static final double STANDS_OUT = 0.25;

  private static final double PLATE_WIDTHS = 2.5;

  private final List<SampleSurvey.Examined> examined;
  private final WormType type;
  private final PixelGrid grid;
  private final Plane byAnyWorm;
  private final Plane byStillWorms;

  RestingWorms(Frame size, int binning, WormType type, List<SampleSurvey.Examined> examined) {
    this.examined = examined;
    this.type = type;
    grid = PixelGrid.binned(Plane.whole(size), binning);
    byAnyWorm = new Plane(grid.columns(), (size.height() + binning - 1) / binning);
    byStillWorms = new Plane(byAnyWorm.width(), byAnyWorm.height());
    for (SampleSurvey.Examined sample : examined) {
      for (NetworkObject worm : sample.worms()) {
        Plane near = Cv.dilate(worm.bitmap(), 5).toPlane();
        PixelGrid own = worm.grid();
        DoubleBinaryOperator share = (x, y) -> own.sample(near, x, y);
        add(byAnyWorm, worm.around(), sample.shift(), share);
        if (!sample.moved().contains(worm)) {
          add(byStillWorms, worm.around(), sample.shift(), share);
        }
      }
    }
  }

  /**
   * Adds all that is near a clicked worm, if the network has not outlined it in the frame of the
   * click.
   */
  void addUnseen(Click click, SampleSurvey.Examined sample) {
    if (sample.frame().equals(click.frame())
        && sample.worms().stream()
            .noneMatch(worm -> worm.distanceTo(click.x(), click.y()) < type.widthPx())) {
      add(
          byStillWorms,
          new Box((int) click.x(), (int) click.y(), 1, 1).grown((int) (0.8 * type.lengthPx())),
          sample.shift(),
          (x, y) -> examined.size());
    }
  }

  private void add(Plane counts, Box box, Shift shift, DoubleBinaryOperator share) {
    PixelGrid shifted = grid.shiftedBy(shift);
    for (int y = (int) shifted.row(box.y()); y <= shifted.row(box.y() + box.height()); y++) {
      for (int x = (int) shifted.column(box.x()); x <= shifted.column(box.x() + box.width()); x++) {
        if (counts.contains(x, y)) {
          int pixel = y * counts.width() + x;
          counts.values()[pixel] +=
              (float) share.applyAsDouble(shifted.frameX(pixel), shifted.frameY(pixel));
        }
      }
    }
  }

  boolean cover(int pixel) {
    int frames = examined.size();
    double seen = byAnyWorm.values()[pixel];
    return byStillWorms.values()[pixel] > OFTEN * frames
        || seen > OFTEN * frames
            && examined.stream().filter(sample -> standsOut(pixel, sample)).count() - seen
                < Math.max(0.9, ALONE * frames);
  }

  private boolean standsOut(int pixel, SampleSurvey.Examined sample) {
    if (sample.worms().isEmpty()) {
      return false;
    }
    WormMaps maps = sample.worms().get(0).maps();
    double x = grid.frameX(pixel) + sample.shift().x();
    double y = grid.frameY(pixel) + sample.shift().y();
    double reach = PLATE_WIDTHS * type.widthPx();
    DoubleUnaryOperator levelAt =
        angle ->
            maps.grid()
                .sample(maps.image(), x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    double plate =
        Quantiles.median(
            IntStream.range(0, 8).mapToDouble(i -> i * Math.PI / 4).map(levelAt).toArray());
    return type.polarity() * (maps.grid().sample(maps.image(), x, y) - plate)
        > STANDS_OUT * type.contrast();
  }
}
