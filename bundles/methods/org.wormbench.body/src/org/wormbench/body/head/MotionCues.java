package org.wormbench.body.head;

import java.util.List;
import org.wormbench.body.model.Body;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;

/**
 * Head cues from the movement of one unbroken stretch, as log-odds for its first point.
 *
 * @param endMotion from the swing of the two ends
 * @param waveDirection from the way that bends travel along the body
 */
record MotionCues(double endMotion, double waveDirection) {
  /** Postures are compared this far apart, so that movement outweighs the noise of the fit. */
  private static final double LAG_SECONDS = 0.13;

  /** Over a longer lag a wave may have moved half its length, and would seem to run backward. */
  private static final double MAX_LAG_SECONDS = 0.55;

  /** An end is this many segments, and the bend of a wave is measured over as many to each side. */
  private static final int END = 4;

  private static final double MAX_LOG_ODDS = 5;

  /** A cue has half its full weight after this much movement. A reversal lasts a wave or two. */
  private static final double HALF_SECONDS = 5;

  private static final double HALF_BODY_LENGTHS = 1.5;

  /**
   * The odds that a short clip is no reversal. They grow e-fold in the time that a long one lasts.
   */
  private static final double ONE_RUN_LOG_ODDS = 0.6;

  private static final double REVERSAL_SECONDS = 5;

  /** A posture that changes by less than this RMS angle may be a dead worm's. */
  private static final double LIVELY_RADIANS = 0.06;

  static MotionCues of(List<FittedPosture> stretch) {
    double[] swings = new double[2];
    double net = 0;
    double gross = 0;
    double seconds = 0;
    FittedPosture before = stretch.get(0);
    for (FittedPosture after : stretch) {
      double lag = after.seconds() - before.seconds();
      if (lag < LAG_SECONDS) {
        continue;
      }
      // A hidden tip's place is inferred, so its swing says nothing of the worm.
      if (lag < MAX_LAG_SECONDS && !before.coiled() && !after.coiled()) {
        double[] from = before.line().tangentAngles();
        double[] to = after.line().tangentAngles();
        double shift = waveShift(from, to);
        net += shift / from.length;
        gross += Math.abs(shift) / from.length;
        swings[0] += Math.abs(tipBend(to, 0, 1) - tipBend(from, 0, 1));
        swings[1] += Math.abs(tipBend(to, to.length - 1, -1) - tipBend(from, from.length - 1, -1));
        seconds += lag;
      }
      before = after;
    }
    double ratio = Math.log((swings[0] + 1e-6) / (swings[1] + 1e-6));
    double endMotion = MAX_LOG_ODDS * Math.tanh(2 * ratio) * seconds / (seconds + HALF_SECONDS);
    double waveDirection = MAX_LOG_ODDS * net / (gross + HALF_BODY_LENGTHS);
    // A worm that is touched backs away for seconds with its head held still, so both cues mislead.
    double limit = (ONE_RUN_LOG_ODDS + seconds / REVERSAL_SECONDS) * liveliness(stretch);
    double share = Math.min(1, limit / Math.max(1e-9, Math.abs(endMotion + waveDirection)));
    return new MotionCues(share * endMotion, share * waveDirection);
  }

  /**
   * From 0 for a body whose posture changes only by the noise of the fit, to 1 for one that bends.
   */
  private static double liveliness(List<FittedPosture> stretch) {
    double[] first = stretch.get(0).line().tangentAngles();
    double change =
        Quantiles.of(
            Sorted.spread(stretch, 100).stream()
                .mapToDouble(posture -> Body.distance(first, posture.line().tangentAngles()))
                .toArray(),
            0.8);
    return 1 - Math.exp(-Math.pow(change / LIVELY_RADIANS, 4));
  }

  /** The angle between an end and the part of the body next to it. */
  private static double tipBend(double[] angles, int tip, int inward) {
    double bend = 0;
    for (int i = 0; i < END; i++) {
      bend += angles[tip + inward * i] - angles[tip + inward * (i + END + 1)];
    }
    return bend / END;
  }

  /** How many segments the bends have moved toward the last point, by least squares. */
  private static double waveShift(double[] from, double[] to) {
    double product = 0;
    double square = 0.05;
    for (int i = END + 2; i < from.length - END - 2; i++) {
      double slope =
          (bend(from, i + 1) - bend(from, i - 1) + bend(to, i + 1) - bend(to, i - 1)) / 4;
      product -= (bend(to, i) - bend(from, i)) * slope;
      square += slope * slope;
    }
    return product / square;
  }

  private static double bend(double[] angles, int segment) {
    return angles[segment + END] - angles[segment - END];
  }
}
