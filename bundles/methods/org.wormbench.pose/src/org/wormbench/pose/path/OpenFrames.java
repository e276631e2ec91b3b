package org.wormbench.pose.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.body.model.Body;
import org.wormbench.body.model.OpenFrame;
import org.wormbench.imaging.Quantiles;

/**
 * Tells the frames in which the worm truly lies open from those that only seem so. A worm folded
 * side to side is a ribbon too, but a short and fat one, and a track can lengthen a tail.
 */
public final class OpenFrames {
  /** Length squared over area is about 14 for an open adult, and under 7 for a folded one. */
  private static final double MIN_SLENDERNESS = 6;

  private static final double FOLDED_SHARE = 0.7;
  private static final double LENGTH_TOLERANCE = 0.1;

  /** The length at any time is the median of this many open frames to each side. */
  private static final int NEIGHBOURS = 40;

  private final List<WormView> views;
  private final boolean[] open;
  private final double[] lengths;

  /**
   * Judges some views.
   *
   * @param knownSlenderness that of this worm elsewhere in the recording, or 0
   */
  public OpenFrames(List<WormView> views, double knownSlenderness) {
    this.views = views;
    open = new boolean[views.size()];
    lengths = new double[views.size()];
    double least =
        Math.max(MIN_SLENDERNESS, FOLDED_SHARE * Math.max(knownSlenderness, slenderness(views)));
    int[] ribbons =
        IntStream.range(0, open.length).filter(i -> slenderness(views.get(i)) >= least).toArray();
    double[] measured = Arrays.stream(ribbons).mapToDouble(i -> length(views.get(i))).toArray();
    int next = 0;
    for (int i = 0; i < open.length; i++) {
      int from = Math.max(0, next - NEIGHBOURS);
      lengths[i] =
          Quantiles.median(
              Arrays.copyOfRange(measured, from, Math.min(measured.length, next + NEIGHBOURS + 1)));
      if (next < ribbons.length && ribbons[next] == i) {
        open[i] = Math.abs(measured[next++] / lengths[i] - 1) < LENGTH_TOLERANCE;
      }
    }
  }

  /** The slenderness of the worm in these views when it is open; 0 if it never is a ribbon. */
  public static double slenderness(List<WormView> views) {
    double[] values =
        views.stream().mapToDouble(OpenFrames::slenderness).filter(value -> value > 0).toArray();
    return values.length == 0 ? 0 : Quantiles.of(values, 0.8);
  }

  private static double slenderness(WormView view) {
    return view.outline().isEmpty() ? 0 : Math.pow(length(view), 2) / view.patch().mask().count();
  }

  private static double length(WormView view) {
    return view.outline().orElseThrow().length();
  }

  boolean isOpen(int view) {
    return open[view];
  }

  /** The worm's length near each view, as a multiple of its median in these views. */
  double[] relativeLengths() {
    double[] known =
        IntStream.range(0, open.length).filter(this::isOpen).mapToDouble(i -> lengths[i]).toArray();
    double median = Quantiles.median(known);
    return Arrays.stream(lengths).map(length -> known.length == 0 ? 1 : length / median).toArray();
  }

  /**
   * The open frames, each turned to start at the same end as the one before where that is plain.
   */
  public List<OpenFrame> examples() {
    List<OpenFrame> examples = new ArrayList<>();
    Body before = null;
    int run = 0;
    for (int i = 0; i < open.length; i++) {
      if (!open[i]) {
        continue;
      }
      WormView view = views.get(i);
      Centerline line = view.outline().orElseThrow();
      Body body = Body.along(line);
      boolean follows =
          before != null && open[i - 1] && views.get(i - 1).frame() == view.frame() - 1;
      if (follows
          && view.label().isEmpty()
          && before.distanceReversed(body) < before.distance(body)) {
        body = body.reversed();
        line = line.reversed();
      }
      if (!follows || before.distance(body) > Math.min(0.5, before.distanceReversed(body) / 3)) {
        run++;
      }
      examples.add(new OpenFrame(view.patch(), line, run, view.label().isPresent()));
      before = body;
    }
    return examples;
  }
}
