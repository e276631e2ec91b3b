package org.wormbench.tests.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.tests.support.CentroidFate;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.CrowdScore;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** Simulated crowds, piles and small worms that cross, with seeds that no test uses. */
class CrowdsBenchmark {
  private static final int SEED = 7000;

  @TempDir Path folder;
  @RegisterExtension final Targets targets = new Targets();

  private Path track(Clip clip) throws IOException {
    Path results = folder.resolve("results");
    Run.of(
            "track",
            RecordingFiles.video(clip, folder.resolve("plate.mkv")),
            "--out",
            results,
            "--overwrite")
        .succeeded();
    return results;
  }

  @Test
  void aHundredWormsOfWhichAThirdTouch() throws IOException {
    List<CrowdScore> scores = new ArrayList<>();
    for (int seed = SEED; seed < SEED + 2; seed++) {
      Encounter crowd = Encounter.scattered(100, 1280, 200, seed);
      scores.add(CrowdScore.of(crowd.worms(), track(crowd.film(false, seed))));
    }
    List<CrowdScore.Meeting> all =
        scores.stream().flatMap(score -> score.encounters().stream()).toList();
    targets.atLeast(
        "share in contact",
        scores.stream().mapToDouble(CrowdScore::contactShare).average().orElseThrow(),
        1 / 3.0);
    targets.atLeast(
        "poses within 5%",
        scores.stream().mapToDouble(CrowdScore::closeShare).average().orElseThrow(), 0.95);
    Figures.show("encounters", all.size());
    targets.atLeast(
        "encounters that keep both identities",
        all.stream().filter(CrowdScore.Meeting::kept).count() / (double) all.size(),
        0.95);
    Figures.show(
        "encounters that lose one with no doubt in contacts.csv",
        all.stream().filter(meeting -> !meeting.kept() && !meeting.flagged()).count());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 24})
  void aPile(int worms) throws IOException {
    Encounter pile = Encounter.gathering(worms, 1.5 * worms, SEED);
    Path results = track(pile.film(false, SEED));
    double close = CrowdScore.of(pile.worms(), results).closeShare();
    double given =
        PoseFiles.recordOf(results).at("/result/frames_by_status/resolved").asDouble()
            / worms
            / pile.frames();
    Figures.show("a pile of " + worms + ", poses within 5%", close);
    targets.atLeast(
        "a pile of " + worms + ", share of the given poses that are", close / given, 0.9);
    targets.atMost(
        "a pile of " + worms + ", error of its greatest head count",
        Math.abs(StatUtils.max(Rows.of(results.resolve("clumps.csv")).numbers("worms")) - worms),
        0.2 * worms);
  }

  @Test
  void centroidsThatCross() throws IOException {
    List<CentroidFate> plain = new ArrayList<>();
    List<CentroidFate> backing = new ArrayList<>();
    List<String> qualitiesWithPostures = new ArrayList<>();
    int silent = 0;
    for (int seed = SEED; seed < SEED + 60; seed++) {
      Encounter pair = Encounter.of(Encounter.Kind.CROSSING, seed);
      Path results = track(CentroidFate.film(pair, seed));
      // Worms that are taken for long enough to get postures count as lost.
      boolean hasPostures = !Files.exists(results.resolve("centroids.csv"));
      CentroidFate fate = hasPostures ? CentroidFate.RENAMED : CentroidFate.of(pair, results);
      if (hasPostures) {
        qualitiesWithPostures.add(PoseFiles.recordOf(results).at("/quality/verdict").asText());
      }
      (pair.backing(0).isEmpty() ? plain : backing).add(fate);
      silent +=
          fate == CentroidFate.EXCHANGED
                  && Rows.of(results.resolve("contacts.csv")).texts("status").stream()
                      .allMatch("resolved"::equals)
              ? 1
              : 0;
    }
    Figures.show("simple crossings", plain.size());
    targets.atLeast(
        "simple crossings, share kept",
        Collections.frequency(plain, CentroidFate.KEPT) / (double) plain.size(),
        0.75);
    Figures.show(
        "with a reversal, share kept",
        Collections.frequency(backing, CentroidFate.KEPT) / (double) backing.size());
    Figures.show(
        "exchanges",
        Collections.frequency(plain, CentroidFate.EXCHANGED)
            + Collections.frequency(backing, CentroidFate.EXCHANGED));
    targets.atMost("exchanges with no doubt", silent, 0);
    Figures.show("given postures", qualitiesWithPostures.size());
    targets.atMost(
        "given postures, and called good", Collections.frequency(qualitiesWithPostures, "good"), 0);
  }
}
