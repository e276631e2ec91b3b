package org.wormbench.commands.pose.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wormbench.runtime.text.Words;
import org.wormbench.segmentation.audit.AuditFault;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.ResultQuality;
import org.wormbench.tracking.result.Contact;
import org.wormbench.tracking.result.TrackingResult;

/** Turns the tracker's own uncertainties into audit findings and warnings. */
public final class TrackerDoubts {
  /** A contact is long from this many seconds on. A crossing takes a few. */
  private static final double LONG_SECONDS = 10;

  /** Up to this share of the poses may lie in long contacts. */
  private static final double LONG_SHARE = 0.1;

  private TrackerDoubts() {}

  /** Findings for doubtful and long contacts, and for a worm size that had to be guessed. */
  public static List<AuditFinding> findings(TrackingResult found, double framesPerSecond) {
    List<Contact> pairs =
        found.contacts().stream().filter(contact -> !contact.other().isEmpty()).toList();
    List<Contact> followed =
        found.contacts().stream().filter(contact -> !contact.isLoss()).toList();
    List<AuditFinding> findings = new ArrayList<>();
    List<Integer> doubtful =
        followed.stream().filter(Contact::isDoubtful).map(Contact::firstFrame).toList();
    if (!doubtful.isEmpty()) {
      findings.add(
          AuditFinding.of(
              AuditFault.DOUBTFUL_CONTACTS,
              doubtful.size(),
              followed.size(),
              "contacts",
              doubtful));
    }
    List<Contact> lasting =
        pairs.stream().filter(contact -> frames(contact) > LONG_SECONDS * framesPerSecond).toList();
    long poses = found.tracks().stream().mapToLong(track -> track.poses().size()).sum();
    long touching = Math.min(poses, 2 * lasting.stream().mapToLong(TrackerDoubts::frames).sum());
    if (touching > LONG_SHARE * poses) {
      List<Integer> middleFrames =
          lasting.stream().map(contact -> contact.firstFrame() + frames(contact) / 2).toList();
      findings.add(
          AuditFinding.of(AuditFault.LONG_CONTACTS, touching, poses, "poses", middleFrames));
    }
    if (found.size().isGuessed()) {
      findings.add(
          new AuditFinding(
              AuditFault.NEVER_ALONE,
              ResultQuality.Verdict.CHECK,
              "in the whole recording",
              List.of(0)));
    }
    return findings;
  }

  private static int frames(Contact contact) {
    return contact.lastFrame() - contact.firstFrame() + 1;
  }

  /** Takes the contacts as they are after any edits. */
  public static List<String> warnings(List<Contact> contacts) {
    long lost = contacts.stream().filter(Contact::isLoss).count();
    long doubtful = contacts.stream().filter(Contact::isDoubtful).count() - lost;
    return Stream.of(
            lost == 0
                ? ""
                : Words.count(lost, "track")
                    + " ended in a clump that could not be resolved. Those worms have new identities afterwards; see contacts.csv.",
            doubtful == 0
                ? ""
                : "The identities in "
                    + Words.count(doubtful, "contact")
                    + " cannot be vouched for. Check them in the report, or in the workbench.")
        .filter(warning -> !warning.isEmpty())
        .toList();
  }
}
