package org.wormbench.commands.pose.report;

import java.util.List;
import org.wormbench.commands.pose.run.WormSearch;
import org.wormbench.report.Fact;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.signal.Sorted;

/** The audit's verdict at the top of a report, with a picture for each of its reasons. */
record QualityPanel(String verdict, String headline, List<Reason> reasons) {
  private static final int PICTURES = 2;
  private static final int SIDE_PX = 520;

  /** One finding, with the first of the frames to look at. */
  record Reason(String text, List<Fact> stills) {}

  static QualityPanel of(WormSearch.Audited audited, TrackPicture pictures) {
    QualityRecord quality = QualityRecord.of(audited.quality());
    return new QualityPanel(
        quality.verdict(),
        quality.headline(),
        audited.quality().findings().stream().map(finding -> reason(finding, pictures)).toList());
  }

  private static Reason reason(AuditFinding finding, TrackPicture pictures) {
    return new Reason(
        finding.reason(),
        Sorted.spread(finding.frames(), PICTURES).stream()
            .map(frame -> new Fact("Frame " + frame, pictures.whole(frame, SIDE_PX)))
            .filter(still -> !still.value().isEmpty())
            .toList());
  }
}
