package org.wormbench.pose.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.BodyFit;
import org.wormbench.imaging.WormPatch;

/**
 * The views of a block in which postures are searched for. In fast video the others differ little
 * from the last key view, so their fits start between the postures on each side.
 *
 * @param indices in order; the first and the last view are among them
 */
record KeyViews(List<WormView> views, int[] indices) {
  /** The search gains next to nothing from over 20 frames/s. */
  private static final double MOST_SECONDS = 1.0 / 20;

  /**
   * Nor does it from over 7 while the worm lies open, as there is then only one posture to find.
   */
  private static final double MOST_OPEN_SECONDS = 1.0 / 7;

  /**
   * A worm has barely moved if its two masks, laid centre on centre, share this much of the larger.
   */
  private static final double BARELY_MOVED = 0.8;

  /** Two key postures that differ by more radians lie across a cut. */
  private static final double CUT = 0.5;

  static KeyViews of(List<WormView> views, OpenFrames open) {
    IntStream.Builder keys = IntStream.builder().add(0);
    for (int view = 1, key = 0; view < views.size(); view++) {
      if (view == views.size() - 1
          || views.get(view + 1).seconds() - views.get(key).seconds()
              > (IntStream.rangeClosed(key, view + 1).allMatch(open::isOpen)
                  ? MOST_OPEN_SECONDS
                  : MOST_SECONDS)
          || !hasBarelyMoved(views.get(key).patch(), views.get(view).patch())) {
        keys.add(view);
        key = view;
      }
    }
    return new KeyViews(views, keys.build().toArray());
  }

  private static boolean hasBarelyMoved(WormPatch from, WormPatch to) {
    int across = (int) Math.round(from.centreX() - to.centreX());
    int down = (int) Math.round(from.centreY() - to.centreY());
    int stride = to.mask().width();
    int[] pixels = to.mask().pixels();
    int shared = 0;
    for (int pixel : pixels) {
      shared += from.mask().has(pixel % stride + across, pixel / stride + down) ? 1 : 0;
    }
    return !from.cropped()
        && !to.cropped()
        && shared >= BARELY_MOVED * Math.max(pixels.length, from.mask().count());
  }

  /** The usual time between keys where the worm is not open, given that between frames. */
  double coilIntervalSeconds(double frameSeconds) {
    double most = Math.max(1, Math.floor(MOST_SECONDS / frameSeconds));
    return frameSeconds * Math.min(most, views.size() / (double) indices.length);
  }

  /** The place among the keys of a view's own, or of the last before it. */
  int keyOf(int view) {
    int found = Arrays.binarySearch(indices, view);
    return found >= 0 ? found : -found - 2;
  }

  /** A view's fit, given those of the keys. Between them it is only a start, with a key's error. */
  BodyFit fitIn(int view, List<BodyFit> fits) {
    int key = keyOf(view);
    BodyFit fit = fits.get(key);
    if (indices[key] == view) {
      return fit;
    }
    WormView here = views.get(view);
    Body start = here.carry(fit.body(), views.get(indices[key]));
    Body next = here.carry(fits.get(key + 1).body(), views.get(indices[key + 1]));
    if (start.distance(next) < CUT) {
      double share = (view - indices[key]) / (double) (indices[key + 1] - indices[key]);
      Centerline from = start.line();
      Centerline to = next.line();
      start =
          start
              .toward(next, share)
              .centredOn(
                  from.centreX() + share * (to.centreX() - from.centreX()),
                  from.centreY() + share * (to.centreY() - from.centreY()));
    }
    return new BodyFit(start, fit.error(), fit.cost());
  }
}
