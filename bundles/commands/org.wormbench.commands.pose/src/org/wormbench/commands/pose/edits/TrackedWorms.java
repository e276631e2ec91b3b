package org.wormbench.commands.pose.edits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.result.Contact;

/** All the worms of a result, and their contacts. */
public record TrackedWorms(List<EditedPoses> worms, List<Contact> contacts) {
  /** No worm. */
  public static final TrackedWorms NONE = new TrackedWorms(List.of(), List.of());

  /** The same with some edits made. One whose worm is not here is passed over. */
  public TrackedWorms edited(List<PoseEdit> edits) {
    TrackedWorms trackedWorms = this;
    for (PoseEdit edit : edits) {
      int own = edit.worm().among(trackedWorms.worms);
      if (own >= 0 && edit.kind() == PoseEdit.Kind.CONFIRM) {
        trackedWorms = trackedWorms.confirmed(own, edit);
      } else if (own >= 0 && edit.other().isPresent()) {
        trackedWorms = trackedWorms.exchanged(own, edit);
      } else if (own >= 0) {
        List<EditedPoses> next = new ArrayList<>(trackedWorms.worms);
        next.set(own, next.get(own).edited(edit));
        trackedWorms = new TrackedWorms(next, trackedWorms.contacts);
      }
    }
    return trackedWorms;
  }

  /** The worm with some id, or else the first. */
  public Optional<EditedPoses> pick(String id) {
    return worms.stream()
        .filter(poses -> poses.worm().equals(id))
        .findAny()
        .or(() -> worms.stream().findFirst());
  }

  /** A number that no worm has. */
  String freeId() {
    return String.valueOf(
        1
            + worms.stream()
                .map(EditedPoses::worm)
                .filter(id -> id.matches("[0-9]{1,9}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0));
  }

  /**
   * Exchanges two identities, either of which may be empty, from a frame on. Swap, join and split
   * all use it.
   */
  private TrackedWorms exchanged(int own, PoseEdit edit) {
    int frame = edit.frames().first();
    int other = edit.kind() == PoseEdit.Kind.SPLIT ? -1 : edit.other().orElseThrow().among(worms);
    if (other == own || other < 0 && edit.kind() != PoseEdit.Kind.SPLIT) {
      return this;
    }
    Optional<EditedPoses> one = Optional.of(worms.get(own));
    Optional<EditedPoses> two = other < 0 ? Optional.empty() : Optional.of(worms.get(other));
    String first = worms.get(own).worm();
    String second = two.map(EditedPoses::worm).orElseGet(this::freeId);
    List<EditedPoses> next = new ArrayList<>(worms);
    next.set(own, EditedPoses.spliced(first, one, frame, two));
    if (other < 0) {
      next.add(EditedPoses.spliced(second, two, frame, one));
    } else {
      next.set(other, EditedPoses.spliced(second, two, frame, one));
    }
    UnaryOperator<String> renamed =
        id -> id.equals(first) ? second : id.equals(second) ? first : id;
    return new TrackedWorms(
        next.stream().filter(poses -> poses.size() > 0).toList(),
        contacts.stream()
            .filter(
                contact ->
                    !(edit.kind() == PoseEdit.Kind.JOIN
                        && contact.other().isEmpty()
                        && contact.worm().equals(first)
                        && contact.firstFrame() < frame))
            .map(contact -> renamedIn(contact, renamed, first, second, frame))
            .toList());
  }

  private static Contact renamedIn(
      Contact contact, UnaryOperator<String> renamed, String first, String second, int frame) {
    return contact.firstFrame() >= frame
        ? new Contact(
            renamed.apply(contact.worm()),
            renamed.apply(contact.other()),
            contact.firstFrame(),
            contact.lastFrame(),
            contact.confidence())
        : contact.lastFrame() >= frame - 1
                && Set.of(first, second)
                    .equals(new HashSet<>(List.of(contact.worm(), contact.other())))
            ? new Contact(
                contact.worm(), contact.other(), contact.firstFrame(), contact.lastFrame(), 1)
            : contact;
  }

  /** The edit that exchanges a worm with the one nearest to it, from a frame on. */
  public PoseEdit swap(EditedPoses own, int frame) {
    Centerline line =
        own.lineIn(frame)
            .orElseThrow(
                () ->
                    new InputException(
                        "Worm " + own.worm() + " has no centerline in frame " + frame + ".",
                        "Go to a frame in which both worms have one."));
    EditedPoses other =
        worms.stream()
            .filter(poses -> !poses.equals(own) && poses.lineIn(frame).isPresent())
            .min(
                Comparator.comparingDouble(
                    poses -> Centerlines.centreDistance(line, poses.lineIn(frame).orElseThrow())))
            .orElseThrow(
                () ->
                    new InputException(
                        "No other worm has a centerline in frame " + frame + ".",
                        "Go to a frame in which both worms have one."));
    return PoseEdit.identity(PoseEdit.Kind.SWAP, own, WormReference.of(other, frame), frame);
  }

  /**
   * The edit that makes a worm the continuation of the earlier track that ended nearest to its
   * start.
   */
  public PoseEdit join(EditedPoses later) {
    PoseEdit.Mark start =
        WormReference.of(later, 0)
            .seen()
            .orElseThrow(
                () ->
                    new InputException(
                        "Worm " + later.worm() + " has no centerline.", "Choose another."));
    Map<EditedPoses, PoseEdit.Mark> ends = new HashMap<>();
    worms.forEach(
        poses ->
            WormReference.of(poses, Integer.MAX_VALUE)
                .seen()
                .filter(end -> end.frame() < start.frame())
                .ifPresent(end -> ends.put(poses, end)));
    // A pixel counts as much as a frame, which is about a worm's pace.
    EditedPoses earlier =
        worms.stream()
            .filter(ends::containsKey)
            .min(
                Comparator.comparingDouble(
                    poses ->
                        Centerlines.centreDistance(ends.get(poses).line(), start.line())
                            + start.frame()
                            - ends.get(poses).frame()))
            .orElseThrow(
                () ->
                    new InputException(
                        "No track ends before worm " + later.worm() + " begins.",
                        "Select the later of the two tracks."));
    return PoseEdit.identity(
        PoseEdit.Kind.JOIN, earlier, WormReference.of(later, 0), start.frame());
  }

  /** The edit that gives a worm a new identity from a frame on. */
  public PoseEdit split(EditedPoses own, int frame) {
    if (own.rowsBefore(frame) == 0 || own.rowsBefore(frame) == own.size()) {
      throw new InputException(
          "Frame " + frame + " is not within the track of worm " + own.worm() + ".",
          "Go to a frame after its first.");
    }
    return PoseEdit.identity(
        PoseEdit.Kind.SPLIT, own, new WormReference(freeId(), Optional.empty()), frame);
  }

  private TrackedWorms confirmed(int own, PoseEdit edit) {
    int other = edit.other().orElseThrow().among(worms);
    return other < 0
        ? this
        : new TrackedWorms(
            worms,
            contacts.stream()
                .map(
                    contact ->
                        holds(contact, worms.get(own), edit.frames().first())
                                && holds(contact, worms.get(other), edit.frames().first())
                            ? new Contact(
                                contact.worm(),
                                contact.other(),
                                contact.firstFrame(),
                                contact.lastFrame(),
                                1)
                            : contact)
                .toList());
  }

  private static boolean holds(Contact contact, EditedPoses poses, int frame) {
    return List.of(contact.worm(), contact.other()).contains(poses.worm())
        && contact.firstFrame() <= frame
        && frame <= contact.lastFrame();
  }

  /** The edit that confirms a worm's least certain contact in a frame. */
  public PoseEdit confirm(EditedPoses own, int frame) {
    Contact contact =
        contacts.stream()
            .filter(each -> !each.other().isEmpty() && holds(each, own, frame))
            .min(
                Comparator.comparing((Contact each) -> !each.isDoubtful())
                    .thenComparingDouble(Contact::confidence))
            .orElseThrow(
                () ->
                    new InputException(
                        "Worm " + own.worm() + " touches no other in frame " + frame + ".",
                        "Go to a contact first."));
    EditedPoses other =
        pick(contact.worm().equals(own.worm()) ? contact.other() : contact.worm()).orElseThrow();
    return PoseEdit.identity(PoseEdit.Kind.CONFIRM, own, WormReference.of(other, frame), frame);
  }
}
