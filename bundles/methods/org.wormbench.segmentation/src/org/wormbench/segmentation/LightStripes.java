package org.wormbench.segmentation;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.time.StillClutter;

/**
 * Takes out of a frame any line of light or shadow that runs right across it along its rows or
 * columns, has the worms' polarity, and is not in the still clutter.
 */
record LightStripes(WormType type, StillClutter clutter) {
  /** A stripe is measured at so many places along it, and must show at all but one. */
  private static final int PLACES = 9;

  /** The frame must be this many worms' lengths long, or a straight worm could pass for one. */
  private static final double LEAST_LENGTHS = 1.5;

  /** It is held against the plate so many widths to each side. */
  private static final double PLATE_WIDTHS = 2;

  /** It matters from this share of a worm's contrast. */
  private static final double NOTABLE = 0.25;

  /** The frame itself, if it has none. */
  Frame removedFrom(Frame frame) {
    boolean inColumns = hasAny(frame, true);
    boolean inRows = hasAny(frame, false);
    if (!inColumns && !inRows) {
      return frame;
    }
    double[] columns = new double[frame.width()];
    double[] rows = new double[frame.height()];
    Arrays.setAll(columns, x -> inColumns ? contrast(frame, true, x) : 0);
    Arrays.setAll(rows, y -> inRows ? contrast(frame, false, y) : 0);
    Plane image = Plane.binned(frame, Plane.whole(frame), 1);
    short[] levels = new short[image.values().length];
    for (int i = 0; i < levels.length; i++) {
      double stripe = columns[i % columns.length] + rows[i / columns.length];
      long level = Math.round(image.values()[i] - type.polarity() * stripe);
      levels[i] = (short) Math.max(0, Math.min(Character.MAX_VALUE, level));
    }
    return Frame.of(frame.width(), frame.height(), levels);
  }

  private boolean hasAny(Frame frame, boolean upright) {
    int across = upright ? frame.width() : frame.height();
    int along = upright ? frame.height() : frame.width();
    int step = Math.max(1, (int) (type.widthPx() / 2));
    for (int at = 0; at < across && along > LEAST_LENGTHS * type.lengthPx(); at += step) {
      if (contrast(frame, upright, at) > NOTABLE * type.contrast()) {
        return true;
      }
    }
    return false;
  }

  /** The median contrast of a column or a row; 0 unless nearly all of it stands out. */
  private double contrast(Frame frame, boolean upright, int at) {
    int last = (upright ? frame.width() : frame.height()) - 1;
    int reach = (int) Math.ceil(PLATE_WIDTHS * type.widthPx());
    double[] contrasts = new double[PLACES];
    int misses = 0;
    for (int i = 0; i < PLACES && misses < 2; i++) {
      int along = (int) ((i + 0.5) * (upright ? frame.height() : frame.width()) / PLACES);
      IntUnaryOperator level =
          place -> upright ? frame.level(place, along) : frame.level(along, place);
      double plate =
          Math.max(
              type.polarity() * level.applyAsInt(Math.max(0, at - reach)),
              type.polarity() * level.applyAsInt(Math.min(last, at + reach)));
      contrasts[i] =
          type.polarity() * level.applyAsInt(at)
              - plate
              - (upright ? clutter.at(at, along) : clutter.at(along, at));
      misses += contrasts[i] > NOTABLE / 3 * type.contrast() ? 0 : 1;
    }
    return misses < 2 ? Quantiles.median(contrasts) : 0;
  }
}
