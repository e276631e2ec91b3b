package org.wormbench.segmentation.audit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.wormbench.signal.Sorted;

/**
 * One fault that the audit found in a result.
 *
 * @param extent how much is affected, as a phrase such as "12% of the frames"
 * @param frames a few in which it can be seen
 */
public record AuditFinding(
    AuditFault fault, ResultQuality.Verdict verdict, String extent, List<Integer> frames) {
  private static final int MOST_FRAMES = 5;

  /** Past this share of a result, a fault makes it a failure. */
  private static final double FAILING_SHARE = 0.6;

  /** Keeps a few of the frames, in order. */
  public AuditFinding {
    frames = Sorted.spread(frames.stream().distinct().sorted().toList(), MOST_FRAMES);
  }

  /** A finding that affects some out of a total, whose unit is named in the plural. */
  public static AuditFinding of(
      AuditFault fault, long affected, long all, String things, List<Integer> frames) {
    return new AuditFinding(
        fault,
        fault.canFail() && affected > FAILING_SHARE * all
            ? ResultQuality.Verdict.FAILED
            : ResultQuality.Verdict.CHECK,
        String.format(Locale.ROOT, "%,d of %,d %s", affected, all, things),
        frames);
  }

  /** What is wrong, where to look, and what to try. */
  public String reason() {
    String where = frames.stream().map(String::valueOf).collect(Collectors.joining(", "));
    return fault.problem()
        + " ("
        + extent
        + "). "
        + (frames.isEmpty()
            ? ""
            : "Look at frame" + (frames.size() > 1 ? "s " : " ") + where + ". ")
        + fault.remedy();
  }
}
