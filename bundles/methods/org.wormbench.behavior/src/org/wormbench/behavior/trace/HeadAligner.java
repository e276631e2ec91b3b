package org.wormbench.behavior.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.wormbench.api.geometry.Centerline;

/** Keeps the head at one end for as long as the body can be followed from frame to frame. */
final class HeadAligner {
  /**
   * The cost of overruling a stated head, in body lengths a second. A flipped open body seems to
   * jump half its length, so errors of up to a minute are corrected.
   */
  private static final double OVERRULING = 0.015;

  /** An unstated head is carried across gaps up to this long. */
  private static final double UNSTATED_GAP_SECONDS = 2;

  private HeadAligner() {}

  /**
   * Turns postures round where need be.
   *
   * @param stated whether the file names the head; if not, it is the end that leads
   * @param sideStated whether the belly's side was reckoned from the true head, and not from the
   *     first point
   */
  static void settle(WormTrace trace, boolean stated, boolean sideStated) {
    WormPosture[] postures = trace.postures();
    IntConsumer turn =
        row ->
            postures[row] =
                postures[row].reversed(
                    stated || sideStated
                        ? postures[row].ventral()
                        : postures[row].ventral().reversed());
    for (int[] rows : trace.stretches(stated ? WormTrace.BRIDGE_SECONDS : UNSTATED_GAP_SECONDS)) {
      BitSet flipped = flipped(trace, rows, stated ? OVERRULING * trace.interval() : 0);
      flipped.stream().map(i -> rows[i]).forEach(turn);
      if (stated) {
        trace.note(TrackFlaw.FLIPS, flipped.cardinality());
      } else {
        trace.flaws().put(TrackFlaw.HEAD_GUESSED, 1);
        if (SlideVelocity.travelled(trace, rows)[rows.length - 1] < 0) {
          Arrays.stream(rows).forEach(turn);
        }
      }
    }
  }

  /** Chooses the rows to flip so that total movement plus a cost for each flip is least. */
  private static BitSet flipped(WormTrace trace, int[] rows, double price) {
    // Back-pointers: a bit for each row and choice, set if the best path switched there.
    BitSet changed = new BitSet();
    double asItIs = 0;
    double turned = price;
    Centerline before = trace.postures()[rows[0]].sketch();
    for (int i = 1; i < rows.length; i++) {
      WormPosture posture = trace.postures()[rows[i]];
      Centerline now = posture.sketch();
      double change =
          (before.meanDistance(now.reversed()) - before.meanDistance(now)) / posture.length();
      changed.set(2 * i, turned + change < asItIs);
      changed.set(2 * i + 1, asItIs + change < turned);
      double next = Math.min(asItIs, turned + change);
      turned = Math.min(turned, asItIs + change) + price;
      asItIs = next;
      before = now;
    }
    BitSet flipped = new BitSet();
    boolean flip = turned < asItIs;
    for (int i = rows.length - 1; i >= 0; i--) {
      flipped.set(i, flip);
      flip ^= changed.get(2 * i + (flip ? 1 : 0));
    }
    return flipped;
  }
}
