package org.wormbench.segmentation.audit;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Shift;

/** The checks of a result against itself, over every frame. */
final class TrackChecks {
  /** Up to these shares of the poses, a fault is ordinary. */
  private static final double LOST_SHARE = 0.08;

  private static final double UNSTEADY_SHARE = 0.04;
  private static final double KINKED_SHARE = 0.009;
  private static final double WAVERING_SHARE = 0.03;
  private static final double MOST = 0.5;

  /** Up to this share of the tracks may be broken. */
  private static final double BROKEN_SHARE = 0.08;

  /** And up to these may never move. Centroids cannot tell a resting worm from dirt. */
  private static final double STILL_SHARE = 0.02;

  private static final double STILL_CENTROIDS_SHARE = 0.15;

  /** A live worm's centroid may stay put for this many seconds. */
  private static final double MOVING_SECONDS = 3;

  /** Under this length, the 2 pixels by which a tip is uncertain are over 5% of a worm. */
  private static final double SMALL_PX = 38;

  private final AuditInput claims;
  private final int frames;
  private final Box view;
  private final Map<Track, TrackSummary> summaries = new IdentityHashMap<>();

  TrackChecks(AuditInput claims, int frames, Box view) {
    this.claims = claims;
    this.frames = frames;
    this.view = view;
    claims.tracks().forEach(track -> summaries.put(track, new TrackSummary(track)));
  }

  /** The findings. Takes the image checks, which judge tracks that never move. */
  List<AuditFinding> findings(ImageChecks images) {
    long poses = claims.tracks().stream().mapToLong(track -> track.poses().size()).sum();
    long resolved = summaries.values().stream().mapToLong(TrackSummary::resolved).sum();
    return Stream.of(
            share(AuditFault.LOST_FRAMES, TrackSummary::lostFrames, poses, LOST_SHARE),
            share(
                AuditFault.OUT_OF_VIEW,
                TrackSummary::outOfViewFrames,
                poses,
                claims.several() ? MOST : LOST_SHARE),
            share(
                AuditFault.UNSTEADY_LENGTH, TrackSummary::unsteadyFrames, resolved, UNSTEADY_SHARE),
            share(AuditFault.KINKS, TrackSummary::kinkedFrames, resolved, KINKED_SHARE),
            share(AuditFault.UNSURE_HEAD, TrackSummary::unsureHeadFrames, resolved, MOST),
            still(images),
            leaps(),
            broken(),
            RateCheck.of(claims),
            claims.lengthPx() < SMALL_PX
                ? share(
                    AuditFault.FEW_PIXELS, TrackSummary::waveringFrames, resolved, WAVERING_SHARE)
                : Optional.<AuditFinding>empty())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<AuditFinding> share(
      AuditFault fault, Function<TrackSummary, IntStream> affected, long all, double ordinary) {
    int[] found = summaries.values().stream().flatMapToInt(affected).sorted().toArray();
    return found.length > ordinary * all
        ? Optional.of(
            AuditFinding.of(
                fault,
                found.length,
                all,
                claims.several() ? "poses" : "frames",
                IntStream.range(0, 5)
                    .mapToObj(i -> found[(2 * i + 1) * found.length / 10])
                    .toList()))
        : Optional.empty();
  }

  private Optional<AuditFinding> amongTracks(
      AuditFault fault, List<Integer> firstFrames, double ordinary) {
    int all = claims.tracks().size();
    return firstFrames.size() > ordinary * all
        ? Optional.of(
            AuditFinding.of(
                fault, firstFrames.size(), all, all == 1 ? "track" : "tracks", firstFrames))
        : Optional.empty();
  }

  /** Where nothing at all moves, looks alone cannot vouch for a worm. */
  private Optional<AuditFinding> still(ImageChecks images) {
    List<Track> still =
        claims.tracks().stream()
            .filter(track -> !hasStirred(track) || images.liesOnStillMatter(track.id()))
            .toList();
    boolean nothingMoves = still.size() == claims.tracks().size();
    Predicate<Track> isSuspect =
        track -> nothingMoves || hadTimeToMove(track) && !images.looksSurelyLikeAWorm(track.id());
    return amongTracks(
        AuditFault.NEVER_MOVES,
        still.stream().filter(isSuspect).map(track -> track.poses().get(0).frame()).toList(),
        claims.centroids().isEmpty() ? STILL_SHARE : STILL_CENTROIDS_SHARE);
  }

  private boolean hadTimeToMove(Track track) {
    List<Pose> poses = track.poses();
    return claims.centroids().isEmpty()
        || poses.get(poses.size() - 1).timeSeconds() - poses.get(0).timeSeconds() > MOVING_SECONDS;
  }

  private boolean hasStirred(Track track) {
    List<Point2D> places = claims.centroids().getOrDefault(track.id(), List.of());
    return summaries.get(track).hasStirred()
        || places.stream()
            .anyMatch(place -> place.distance(places.get(0)) > 0.1 * claims.lengthPx());
  }

  /** When the plate is knocked, the other worms leap too, and the same way. */
  private Optional<AuditFinding> leaps() {
    return amongTracks(
        AuditFault.LEAPS,
        claims.tracks().stream()
            .filter(track -> claims.tracks().size() > 1)
            .flatMap(
                track ->
                    summaries.get(track).leaps().stream()
                        .filter(leap -> !isShared(leap, track))
                        .limit(1))
            .map(TrackSummary.Leap::frame)
            .toList(),
        0);
  }

  private boolean isShared(TrackSummary.Leap leap, Track track) {
    Map<String, Point2D> before =
        claims.in(leap.frame() - 1).stream()
            .collect(Collectors.toMap(AuditInput.Claim::id, AuditInput.Claim::centre));
    return claims.in(leap.frame()).stream()
            .filter(other -> !other.id().equals(track.id()) && before.containsKey(other.id()))
            .map(
                other ->
                    new Shift(
                        other.centre().getX() - before.get(other.id()).getX(),
                        other.centre().getY() - before.get(other.id()).getY()))
            .mapToInt(
                shift -> shift.minus(leap.shift()).length() < 0.4 * leap.shift().length() ? 1 : -1)
            .sum()
        > 0;
  }

  private Optional<AuditFinding> broken() {
    List<Integer> breaks = new ArrayList<>();
    for (Track track : claims.tracks()) {
      int last = track.poses().size() - 1;
      IntStream.of(0, last)
          .filter(row -> isOnOpenPlate(track, row))
          .limit(1)
          .forEach(row -> breaks.add(track.poses().get(row).frame()));
    }
    return amongTracks(AuditFault.BROKEN_TRACKS, breaks, BROKEN_SHARE);
  }

  private boolean isOnOpenPlate(Track track, int row) {
    Pose pose = track.poses().get(row);
    int slack = 1 + frames / 50;
    boolean midway = row == 0 ? pose.frame() > slack : pose.frame() < frames - 1 - slack;
    return midway
        && claims
            .at(track, row)
            .map(
                claim ->
                    view.grown((int) (-0.7 * claims.lengthPx()))
                        .contains((int) claim.centre().getX(), (int) claim.centre().getY()))
            .orElse(pose.status() != FrameStatus.OUT_OF_VIEW);
  }
}
