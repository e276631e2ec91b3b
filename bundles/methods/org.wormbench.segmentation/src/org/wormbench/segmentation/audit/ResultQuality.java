package org.wormbench.segmentation.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** How far a result can be relied on, and why. */
public record ResultQuality(List<AuditFinding> findings) {
  /** From the best to the worst. */
  public enum Verdict {
    /** The audit has no objection. */
    GOOD,
    /** A person should look at the frames that are named. */
    CHECK,
    /** Most of the result is wrong or missing. */
    FAILED;

    /** Its word in a file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Puts the gravest findings first. */
  public ResultQuality {
    findings =
        findings.stream().sorted(Comparator.comparing(AuditFinding::verdict).reversed()).toList();
  }

  /** The verdict of its most serious finding. */
  public Verdict verdict() {
    return findings.isEmpty() ? Verdict.GOOD : findings.get(0).verdict();
  }

  /** Each finding, in a few sentences. */
  public List<String> reasons() {
    return findings.stream().map(AuditFinding::reason).toList();
  }

  /** The same for a recording that starts some frames earlier. */
  public ResultQuality delayedBy(int frames) {
    return new ResultQuality(
        findings.stream()
            .map(
                own ->
                    new AuditFinding(
                        own.fault(),
                        own.verdict(),
                        own.extent(),
                        own.frames().stream().map(frame -> frame + frames).toList()))
            .toList());
  }
}
