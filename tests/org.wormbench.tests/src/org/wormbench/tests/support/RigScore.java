package org.wormbench.tests.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.segmentation.audit.QualityRecord;
import org.wormbench.tracking.link.Assignment;

/**
 * A result against a {@link RigScene}'s truth, in every fifth frame. It is right if 90% of the
 * worms are found, at most 3% are wrong, and at most a tenth of the identities are split.
 *
 * @param wrong things that are no worm, lines over 6% of a length off, sure wrong heads and merged
 *     ids
 * @param quality what the product says of it
 */
public record RigScore(
    int worms, int found, int wrong, int splits, boolean isRight, QualityRecord quality) {
  private record Claim(String id, Optional<Centerline> line, double x, double y, double head) {}

  /** Judges a result folder. Where there is no worm, having no result is right. */
  public static RigScore of(RigScene scene, Path results) {
    Optional<JsonNode> run = PoseFiles.recordIn(results);
    Map<Integer, List<Claim>> claims = run.isPresent() ? claims(results) : Map.of();
    Set<Map.Entry<Integer, String>> identities = new HashSet<>();
    int count = scene.worms().size();
    int worms = 0;
    int found = 0;
    int wrong = 0;
    for (int frame = 2; frame < scene.frames(); frame += 5) {
      int now = frame;
      List<Claim> own = claims.getOrDefault(frame, List.of());
      int[] paired =
          Assignment.solve(
              count,
              own.size(),
              (worm, claim) ->
                  Math.hypot(
                          own.get(claim).x() - scene.truth(worm, now).centreX(),
                          own.get(claim).y() - scene.truth(worm, now).centreY())
                      / scene.lengthPx(),
              0.2);
      worms += count;
      wrong += own.size();
      for (int worm : IntStream.range(0, count).filter(i -> paired[i] >= 0).toArray()) {
        Claim claim = own.get(paired[worm]);
        Centerline truth = scene.truth(worm, frame);
        identities.add(Map.entry(worm, claim.id()));
        boolean near =
            claim
                .line()
                .map(
                    line ->
                        line.matching(truth).meanDistance(truth)
                            <= Math.max(2, 0.06 * truth.length()))
                .orElse(true);
        found += near ? 1 : 0;
        wrong -=
            near
                    && (claim.head() < 0.9
                        || claim
                            .line()
                            .orElseThrow()
                            .matching(truth)
                            .equals(claim.line().orElseThrow()))
                ? 1
                : 0;
      }
    }
    int splits =
        identities.size() - (int) identities.stream().map(Map.Entry::getKey).distinct().count();
    wrong +=
        identities.size() - (int) identities.stream().map(Map.Entry::getValue).distinct().count();
    return new RigScore(
        worms,
        found,
        wrong,
        splits,
        wrong <= 0.03 * worms && found >= 0.9 * worms && splits <= 0.1 * count,
        run.map(QualityRecord::in).orElse(new QualityRecord("failed", List.of())));
  }

  private static Map<Integer, List<Claim>> claims(Path results) {
    Map<Integer, List<Claim>> claims = new HashMap<>();
    if (Files.exists(results.resolve(PoseFiles.CENTROIDS))) {
      for (CSVRecord row : Rows.of(results.resolve(PoseFiles.CENTROIDS)).all()) {
        claims
            .computeIfAbsent((int) Rows.number(row, "frame"), key -> new ArrayList<>())
            .add(
                new Claim(
                    row.get("worm"),
                    Optional.empty(),
                    Rows.number(row, "x_px"),
                    Rows.number(row, "y_px"),
                    0));
      }
      return claims;
    }
    for (Track track : tracks(results)) {
      for (Pose pose : track.poses()) {
        pose.centerline()
            .ifPresent(
                line ->
                    claims
                        .computeIfAbsent(pose.frame(), key -> new ArrayList<>())
                        .add(
                            new Claim(
                                track.id(),
                                Optional.of(line),
                                line.centreX(),
                                line.centreY(),
                                pose.headConfidence())));
      }
    }
    return claims;
  }

  /** A result's tracks, in memory. */
  public static List<Track> tracks(Path results) {
    try (StoredResult result = StoredResult.open(results)) {
      return result.with(result.saved()).result().tracks().stream()
          .map(track -> new Track(track.id(), new ArrayList<>(track.poses()), track.widthsPx()))
          .toList();
    }
  }

  /** Whether the product called it good. */
  public boolean isCalledGood() {
    return "good".equals(quality.verdict());
  }
}
