package org.wormbench.segmentation;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.Sighting;

/**
 * The binned pixels of the plate on which worms were seen so often that they must not be clutter.
 */
final class RestingWorms {
  /** That is in more than this share of the examined frames. */
  private static final double OFTEN = 0.34;

  private final Plane visits;
  private final int binning;
  private final int frames;

  RestingWorms(Frame size, int binning, List<Survey.Examined> examined) {
    this.binning = binning;
    frames = examined.size();
    visits =
        new Plane((size.width() + binning - 1) / binning, (size.height() + binning - 1) / binning);
    for (Survey.Examined sample : examined) {
      for (Sighting worm : sample.worms()) {
        Plane near = Cv.dilate(worm.bitmap(), 5).toPlane();
        visit(worm.around(), sample.shift(), (x, y) -> worm.sampleAround(near, x, y));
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
    for (int y = (int) (box.y() - shift.y()) / binning;
        y * binning < box.y() + box.height() - shift.y();
        y++) {
      for (int x = (int) (box.x() - shift.x()) / binning;
          x * binning < box.x() + box.width() - shift.x();
          x++) {
        if (visits.contains(x, y)) {
          visits.values()[y * visits.width() + x] +=
              (float)
                  share.applyAsDouble(
                      (x + 0.5) * binning - 0.5 + shift.x(), (y + 0.5) * binning - 0.5 + shift.y());
        }
      }
    }
  }

  boolean cover(int pixel) {
    return visits.values()[pixel] > OFTEN * frames;
  }
}
