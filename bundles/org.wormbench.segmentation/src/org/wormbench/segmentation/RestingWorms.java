package org.wormbench.segmentation;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.LooksMaps;
import org.wormbench.segmentation.looks.Sighting;

/**
 * The binned pixels of the plate on which worms were seen so often that they must not be clutter.
 */
final class RestingWorms {
  /** That is in more than this share of the examined frames. */
  private static final double OFTEN = 0.34;

  /**
   * A worm that moves counts this much. It may only be passing some dirt, whereas a part of its own
   * body that stays put is under it in nearly every frame.
   */
  private static final double PASSING = 0.39;

  private static final double NO_BODY = 0.15;

  private final Plane visits;
  private final int binning;
  private final int frames;
  private final List<Survey.Examined> examined;

  RestingWorms(Frame size, int binning, List<Survey.Examined> examined) {
    this.binning = binning;
    frames = examined.size();
    this.examined = examined;
    visits =
        new Plane((size.width() + binning - 1) / binning, (size.height() + binning - 1) / binning);
    for (Survey.Examined sample : examined) {
      for (Sighting worm : sample.worms()) {
        Plane near = Cv.dilate(worm.bitmap(), 5).toPlane();
        double weight = sample.moved().contains(worm) ? PASSING : 1;
        PixelGrid grid = worm.grid();
        visit(worm.around(), sample.shift(), (x, y) -> weight * grid.sample(near, x, y));
      }
    }
  }

  /**
   * Adds all that is near a clicked worm, if the network has not outlined it in the frame of the
   * click.
   */
  void addUnseen(Click click, Survey.Examined sample, WormType type) {
    if (sample.frame().equals(click.frame())
        && sample.worms().stream()
            .noneMatch(worm -> worm.distanceTo(click.x(), click.y()) < type.widthPx())) {
      visit(
          new Box((int) click.x(), (int) click.y(), 1, 1).grown((int) (0.8 * type.lengthPx())),
          sample.shift(),
          (x, y) -> frames);
    }
  }

  private void visit(Box box, Shift shift, DoubleBinaryOperator share) {
    PixelGrid grid = gridOf(shift);
    for (int y = (int) (box.y() - shift.y()) / binning;
        y * binning < box.y() + box.height() - shift.y();
        y++) {
      for (int x = (int) (box.x() - shift.x()) / binning;
          x * binning < box.x() + box.width() - shift.x();
          x++) {
        if (visits.contains(x, y)) {
          int pixel = y * visits.width() + x;
          visits.values()[pixel] +=
              (float) share.applyAsDouble(grid.frameX(pixel), grid.frameY(pixel));
        }
      }
    }
  }

  boolean cover(int pixel) {
    double visited = visits.values()[pixel];
    return visited > OFTEN * frames
        && (visited >= frames || visited - denials(pixel) > OFTEN * frames);
  }

  /** In how many frames the network sees no body near a pixel: dirt, once the worm has gone. */
  private long denials(int pixel) {
    return examined.stream()
        .filter(sample -> !sample.worms().isEmpty())
        .filter(
            sample -> {
              LooksMaps maps = sample.worms().get(0).maps();
              PixelGrid grid = gridOf(sample.shift());
              int reach = 2 * maps.binning();
              return IntStream.range(0, 9)
                  .allMatch(
                      i ->
                          maps.at(
                                  maps.body(),
                                  grid.frameX(pixel) + (i % 3 - 1) * reach,
                                  grid.frameY(pixel) + (Math.floorDiv(i, 3) - 1) * reach)
                              < NO_BODY);
            })
        .count();
  }

  private PixelGrid gridOf(Shift shift) {
    return new PixelGrid(shift.x(), shift.y(), binning, visits.width());
  }
}
