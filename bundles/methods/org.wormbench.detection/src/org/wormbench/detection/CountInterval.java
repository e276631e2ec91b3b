package org.wormbench.detection;

import java.util.List;
import java.util.function.DoubleToLongFunction;
import org.wormbench.signal.geometry.ObjectBox;

/** A count of boxes, and the range in which the true number probably lies. */
public record CountInterval(long count, long low, long high) {
  /** The count of nothing. */
  public static final CountInterval NONE = new CountInterval(0, 0, 0);

  /** On a new rig, the odds of every score may be off by this factor. */
  private static final double ODDS = 4;

  /** The share of objects that is missed or mistaken without any doubt. */
  private static final double UNSEEN = 0.05;

  /**
   * The counts from a least score, and from those that have four times and a quarter of its odds.
   */
  static CountInterval of(List<ObjectBox> marks, double leastScore) {
    DoubleToLongFunction from =
        odds ->
            marks.stream()
                .filter(
                    mark ->
                        mark.score() >= odds * leastScore / (odds * leastScore + (1 - leastScore)))
                .count();
    return new CountInterval(
        marks.stream().filter(mark -> mark.score() >= leastScore).count(),
        from.applyAsLong(ODDS),
        from.applyAsLong(1 / ODDS));
  }

  /** The sum. The errors of one rig's images are alike, so they do not cancel. */
  public CountInterval plus(CountInterval other) {
    return new CountInterval(count + other.count, low + other.low, high + other.high);
  }

  /** With room for the errors that no score shows, as it is reported. */
  public CountInterval widened() {
    return new CountInterval(
        count, Math.round((1 - UNSEEN) * low), Math.round((1 + UNSEEN) * high));
  }
}
