package org.wormbench.tests.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.tracking.result.Contact;

/**
 * The tracks of a crowd against the truth, in each frame and across each encounter.
 *
 * @param contactShare that of the true poses which touch another
 * @param closeShare that of the true poses to which a track comes within 5% of a body length
 * @param encounters each time that two true worms touch
 */
public record CrowdScore(double contactShare, double closeShare, List<Meeting> encounters) {
  /** A worm's track is looked up this many frames before an encounter, and after it. */
  private static final int MARGIN = 2;

  /**
   * An encounter of two true worms.
   *
   * @param kept whether each has the same track after it as before
   * @param flagged whether contacts.csv doubts a contact of their tracks in that time
   */
  public record Meeting(int worm, int other, int first, int last, boolean kept, boolean flagged) {}

  /** The track that is nearest to a true pose, and its distance as a share of the length. */
  private record Match(String id, double error) {}

  /** Judges a result folder. */
  public static CrowdScore of(List<List<Centerline>> truth, Path results) {
    int frames = truth.get(0).size();
    try (StoredResult result = StoredResult.open(results)) {
      TrackedWorms found = result.trackedWorms();
      List<List<Match>> matches =
          truth.stream()
              .map(
                  worm ->
                      IntStream.range(0, frames)
                          .mapToObj(frame -> nearest(worm.get(frame), frame, found.worms()))
                          .toList())
              .toList();
      List<Meeting> encounters = new ArrayList<>();
      BitSet inContact = new BitSet();
      for (int one = 0; one < truth.size(); one++) {
        for (int other = one + 1; other < truth.size(); other++) {
          BitSet touching = Identities.touching(List.of(truth.get(one), truth.get(other)));
          for (int worm : new int[] {one, other}) {
            touching.stream().forEach(frame -> inContact.set(worm * frames + frame));
          }
          for (int first = touching.nextSetBit(0);
              first >= 0;
              first = touching.nextSetBit(lastOf(touching, first) + 1)) {
            encounters.add(
                meeting(one, other, first, lastOf(touching, first), matches, found.contacts()));
          }
        }
      }
      double poses = (double) truth.size() * frames;
      return new CrowdScore(
          inContact.cardinality() / poses,
          matches.stream().flatMap(List::stream).filter(match -> match.error() < 0.05).count()
              / poses,
          encounters);
    }
  }

  private static Match nearest(Centerline truth, int frame, List<EditedPoses> tracks) {
    return tracks.stream()
        .flatMap(
            track ->
                track
                    .lineIn(frame)
                    .map(
                        line ->
                            new Match(
                                track.worm(),
                                line.matching(truth).meanDistance(truth) / truth.length()))
                    .stream())
        .filter(match -> match.error() < 0.15)
        .min(Comparator.comparingDouble(Match::error))
        .orElse(new Match("", 1));
  }

  /** Parting for under a second does not end an encounter. */
  private static int lastOf(BitSet touching, int first) {
    int last = first;
    while (touching.nextSetBit(last + 1) >= 0
        && touching.nextSetBit(last + 1) - last <= Encounter.RATE) {
      last = touching.nextSetBit(last + 1);
    }
    return last;
  }

  private static Meeting meeting(
      int one, int other, int first, int last, List<List<Match>> matches, List<Contact> contacts) {
    int before = Math.max(0, first - MARGIN);
    int after = Math.min(matches.get(one).size() - 1, last + MARGIN);
    IntFunction<List<String>> idsIn =
        frame -> List.of(matches.get(one).get(frame).id(), matches.get(other).get(frame).id());
    Set<String> ids =
        IntStream.rangeClosed(before, after)
            .mapToObj(idsIn)
            .flatMap(List::stream)
            .filter(id -> !id.isEmpty())
            .collect(Collectors.toSet());
    return new Meeting(
        one,
        other,
        first,
        last,
        !idsIn.apply(before).contains("") && idsIn.apply(before).equals(idsIn.apply(after)),
        contacts.stream()
            .anyMatch(
                contact ->
                    contact.isDoubtful()
                        && contact.firstFrame() <= after
                        && contact.lastFrame() >= before
                        && (ids.contains(contact.worm()) || ids.contains(contact.other()))));
  }
}
