package org.wormbench.tracking.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.body.Timeline;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tracking.link.Assignment;
import org.wormbench.tracking.result.Contact;
import org.wormbench.tracking.result.HeadCount;
import org.wormbench.tracking.result.PoseSpillFile;

/**
 * Joins the parts of a recording of several worms. Each part takes over in the middle of its
 * overlap, where both have seen much of any contact. There, tracks are paired by where they lie.
 */
public final class TrackJoiner {
  /** Tracks that are farther apart than this share of a body length are not one worm's. */
  private static final double NEAR = 0.25;

  /** A worm that has no centerline at the seam is looked for this many frames to each side. */
  private static final int REACH = 30;

  private final List<SplicedTrack> splices = new ArrayList<>();
  private final Map<SplicedTrack, Integer> ends = new HashMap<>();
  private final List<Contact> contacts = new ArrayList<>();
  private final List<HeadCount> headCounts = new ArrayList<>();
  private final Map<SplicedTrack, String> names = new HashMap<>();

  /** The splice of each of the last part's tracks that reaches the frames that it is read for. */
  private List<SplicedTrack> open = List.of();

  private TrackJoiner() {}

  /** Joins all parts, with the poses kept in a spill file. */
  public static TrackPart join(
      PartPlan parts, Timeline timeline, PoseSpillFile spillFile, Progress progress) {
    TrackJoiner joiner = new TrackJoiner();
    PartDivision division = parts.division();
    IntUnaryOperator seam =
        part ->
            part == 0
                ? 0
                : part == division.count()
                    ? division.frames()
                    : (division.first(part) + division.end(part - 1)) / 2;
    for (int part = 0; part < division.count(); part++) {
      progress.checkCancelled();
      joiner.add(
          TrackPart.of(parts.store().read(part), spillFile),
          seam.applyAsInt(part),
          seam.applyAsInt(part + 1));
    }
    return new TrackPart(
        joiner.splices.stream()
            .map(
                splice -> splice.track(joiner.names.get(splice), joiner.ends.get(splice), timeline))
            .toList(),
        joiner.contacts,
        joiner.headCounts);
  }

  /** The frame nearest to a seam in which both have a centerline. */
  private static OptionalInt shared(Track one, Track other, int seam) {
    return IntStream.rangeClosed(0, 2 * REACH)
        .map(i -> seam + (i % 2 == 0 ? i / 2 : -(i + 1) / 2))
        .filter(
            frame ->
                TrackPart.resolved(one, frame).isPresent()
                    && TrackPart.resolved(other, frame).isPresent())
        .findFirst();
  }

  private static double gap(Track one, Track other, int seam) {
    return shared(one, other, seam).stream()
        .mapToDouble(
            frame ->
                Centerlines.gap(
                    lineAt(one, frame).orElseThrow(), lineAt(other, frame).orElseThrow()))
        .findAny()
        .orElse(1);
  }

  private static Optional<Centerline> lineAt(Track track, int frame) {
    return TrackPart.resolved(track, frame).flatMap(Pose::centerline);
  }

  /** For each of some tracks, the index of the splice that it goes on with, or -1. */
  private static int[] partners(List<Track> tracks, List<SplicedTrack> before, int from) {
    List<Optional<Centerline>> earlierLines =
        before.stream().map(splice -> lineAt(splice.last(), from)).toList();
    List<Optional<Centerline>> lines = tracks.stream().map(track -> lineAt(track, from)).toList();
    // Most have a line at the seam itself, which is then read only once.
    Assignment.Costs apart =
        (now, earlier) ->
            lines.get(now).isPresent() && earlierLines.get(earlier).isPresent()
                ? Centerlines.gap(earlierLines.get(earlier).get(), lines.get(now).get())
                : gap(before.get(earlier).last(), tracks.get(now), from);
    return before.isEmpty()
        ? IntStream.range(0, tracks.size()).map(i -> -1).toArray()
        : Assignment.solve(tracks.size(), before.size(), apart, NEAR / 2);
  }

  private void add(TrackPart part, int from, int to) {
    List<Track> tracks =
        part.tracks().stream()
            .filter(
                track ->
                    IntStream.range(from, to)
                        .anyMatch(frame -> TrackPart.resolved(track, frame).isPresent()))
            .toList();
    List<SplicedTrack> before = open;
    int[] partners = partners(tracks, before, from);
    Map<String, String> ids = new HashMap<>(Map.of("", ""));
    open = new ArrayList<>();
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      SplicedTrack splice = partners[i] < 0 ? new SplicedTrack() : before.get(partners[i]);
      if (partners[i] < 0) {
        splices.add(splice);
        names.put(splice, Integer.toString(splices.size()));
      }
      splice.add(
          track, from, partners[i] < 0 ? OptionalInt.empty() : shared(splice.last(), track, from));
      ends.put(splice, to);
      open.add(splice);
      ids.put(track.id(), names.get(splice));
    }
    part.headCounts().stream()
        .filter(own -> own.firstFrame() < to && own.lastFrame() >= from)
        .forEach(
            own ->
                headCounts.add(
                    own.during(
                        Math.max(from, own.firstFrame()), Math.min(to - 1, own.lastFrame()))));
    part.contacts().stream()
        .filter(
            own ->
                own.firstFrame() < to
                    && own.lastFrame() >= from
                    && ids.containsKey(own.worm())
                    && ids.containsKey(own.other()))
        .forEach(
            own ->
                note(
                    new Contact(
                        ids.get(own.worm()),
                        ids.get(own.other()),
                        Math.max(from, own.firstFrame()),
                        Math.min(to - 1, own.lastFrame()),
                        own.confidence()),
                    from));
  }

  /** A contact that goes on across a seam is one. */
  private void note(Contact next, int seam) {
    int earlier =
        next.firstFrame() > seam
            ? -1
            : IntStream.range(0, contacts.size())
                .filter(
                    i ->
                        contacts.get(i).lastFrame() == seam - 1
                            && List.of(contacts.get(i).worm(), contacts.get(i).other())
                                .containsAll(List.of(next.worm(), next.other())))
                .findFirst()
                .orElse(-1);
    if (earlier < 0) {
      contacts.add(next);
    } else {
      Contact first = contacts.get(earlier);
      contacts.set(
          earlier,
          new Contact(
              first.worm(),
              first.other(),
              first.firstFrame(),
              next.lastFrame(),
              Math.min(first.confidence(), next.confidence())));
    }
  }
}
