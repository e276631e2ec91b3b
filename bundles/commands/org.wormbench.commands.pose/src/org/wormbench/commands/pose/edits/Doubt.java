package org.wormbench.commands.pose.edits;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.runtime.text.Words;
import org.wormbench.tracking.result.Contact;

/**
 * A place in a result that needs proofreading: the start of a worm's doubtful stretch, or the
 * middle of a doubtful contact.
 */
public record Doubt(int frame, String worm, String reason) {
  private static final Comparator<Doubt> ORDER =
      Comparator.comparingInt(Doubt::frame).thenComparing(Doubt::worm);

  /**
   * The next one of any worm after (1) or before (-1) a place. Past the last, it is the first
   * again.
   */
  public static Optional<Doubt> next(TrackedWorms all, String worm, int frame, int way) {
    return beyond(all, new Doubt(frame, worm, ""), way)
        .or(() -> beyond(all, new Doubt(way > 0 ? -1 : Integer.MAX_VALUE - 2, "", ""), way));
  }

  private static Optional<Doubt> beyond(TrackedWorms all, Doubt place, int way) {
    Comparator<Doubt> order = way > 0 ? ORDER : ORDER.reversed();
    return Stream.concat(
            all.worms().stream().flatMap(poses -> stretch(poses, place, way)),
            all.contacts().stream().filter(Contact::isDoubtful).map(Doubt::of))
        .filter(doubt -> order.compare(doubt, place) > 0)
        .min(order);
  }

  private static Stream<Doubt> stretch(EditedPoses poses, Doubt place, int way) {
    DoubtfulFrames frames = new DoubtfulFrames(poses);
    boolean sameFrameCounts = way * poses.worm().compareTo(place.worm) > 0;
    return frames.next(place.frame - (sameFrameCounts ? way : 0), way).stream()
        .mapToObj(
            frame -> new Doubt(frame, poses.worm(), frames.of(poses.row(frame).orElseThrow())));
  }

  /** Where to look at a contact, be it doubtful or not. */
  public static Doubt of(Contact contact) {
    return contact.other().isEmpty()
        ? new Doubt(
            contact.firstFrame(),
            contact.worm(),
            "worm "
                + contact.worm()
                + (contact.isLoss()
                    ? " is lost in a clump after this frame"
                    : " is hidden in a clump after this frame, and known again by its looks alone"))
        : new Doubt(
            (contact.firstFrame() + contact.lastFrame()) / 2,
            contact.worm(),
            Words.format(
                "worms %s and %s touch in frames %d–%d%s",
                contact.worm(),
                contact.other(),
                contact.firstFrame(),
                contact.lastFrame(),
                contact.isDoubtful() ? ", and may have been swapped" : ""));
  }

  /** Its reason as a sentence. */
  public String sentence() {
    return reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1) + ".";
  }
}
