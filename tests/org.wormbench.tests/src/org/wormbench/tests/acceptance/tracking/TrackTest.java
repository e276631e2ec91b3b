package org.wormbench.tests.acceptance.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;
import org.wormbench.tracking.link.Assignment;

class TrackTest extends TrackFixture {
  private void assertFollowed(List<List<Centerline>> truth, double closeShare) {
    Identities found = Identities.of(truth, results());
    assertFalse(found.kept().contains(false), found.kept().toString());
    Figures.atLeast("touching poses within 5%", found.closeShare(), closeShare);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void composedClipsKeepEveryIdentity(int clip) {
    Run.of("track", RealData.get("contacts/clip00" + clip + ".avi"), "--out", results())
        .succeeded();
    List<List<Centerline>> truth =
        IntStream.rangeClosed(1, clip % 4 == 3 ? 3 : 2)
            .mapToObj(
                worm ->
                    Lines.read(
                            RealData.get("contacts/clip00" + clip + ".truth.h5"),
                            "worms/" + worm + "/skeleton")
                        .lines())
            .toList();
    assertFollowed(truth, 0.95);
    assertEquals(truth.size(), Set.copyOf(table("frames").texts("worm")).size());
  }

  @ParameterizedTest
  @EnumSource(Encounter.Kind.class)
  void everyKindOfEncounterIsResolvedAmongDebris(Encounter.Kind kind) throws IOException {
    Encounter encounter = Encounter.of(kind, 1);
    track(encounter.film(false, 1, Nuisance.DEBRIS, Nuisance.VIGNETTING)).succeeded();
    assertFollowed(encounter.worms(), 0.9);
    BitSet touching = Identities.of(encounter.worms(), results()).touching();
    assertEquals(touching.nextSetBit(0), table("contacts").numbers("first_frame")[0], 6);
  }

  @Test
  void silhouettesThatRunThroughOneAnotherAreNotVouchedFor() throws IOException {
    track(Encounter.of(Encounter.Kind.THREE, 407).film(true, 407))
        .succeeded()
        .said("1 contact cannot be vouched for");
    assertEquals(2, Collections.frequency(table("contacts").texts("status"), "resolved"));
  }

  @Test
  void theArticulatedModelFollowsABinaryCrossingAndVouchesForNothing() throws IOException {
    Encounter encounter = Encounter.of(Encounter.Kind.CROSSING, 2);
    track(encounter.film(true, 2), "--method", "articulated")
        .succeeded()
        .said("cannot be vouched for");
    assertFollowed(encounter.worms(), 0.5);
  }

  @Test
  void wormsThatBeginInContactAreTracedBackFromWhereTheyPart() throws IOException {
    Encounter whole = Encounter.of(Encounter.Kind.CROSSING, 3);
    int start = Identities.touching(whole.worms()).nextSetBit(0) + 10;
    Encounter late =
        Encounter.framed(
            whole.worms().stream().map(worm -> worm.subList(start, worm.size())).toList());
    track(late.film(false, 3)).succeeded().said("2 tracks");
    assertTrue(Identities.of(late.worms(), results()).touching().get(0));
    assertFollowed(late.worms(), 0.9);
    track(late.film(false, 3).keeping(frame -> frame < 10), "--overwrite")
        .succeeded()
        .said("size is a guess");
  }

  @Test
  void wormsEnterAndLeaveTheViewWhileAnotherRests() throws IOException {
    List<Centerline> crawl =
        CrawlSimulator.simulate(Collections.nCopies(5, CrawlMove.FORWARD), Encounter.RATE, 4)
            .stream()
            .map(line -> line.transformed(95, 0, 0))
            .toList();
    Centerline middle = crawl.get(crawl.size() / 2);
    List<Centerline> passing =
        crawl.stream()
            .map(line -> line.transformed(1, 110 - middle.centreX(), 110 - middle.centreY()))
            .toList();
    double heading =
        Math.atan2(
            middle.centreY() - crawl.get(0).centreY(), middle.centreX() - crawl.get(0).centreX());
    Centerline resting =
        passing
            .get(crawl.size() / 2)
            .transformed(1, -55 * Math.sin(heading), 55 * Math.cos(heading));
    track(
            new Encounter(List.of(passing, Collections.nCopies(crawl.size(), resting)), 220)
                .film(false, 4))
        .succeeded()
        .said("2 tracks and 0 contacts");
    assertEquals(
        crawl.size(), table("frames").where("worm", "1").where("status", "resolved").all().size());
    assertTrue(
        String.join(" ", table("frames").where("worm", "2").texts("status"))
            .matches("(out_of_view )+(resolved )+(out_of_view ?)+"));
  }

  @Test
  void aClumpThatCannotBeResolvedIsMarkedAndItsWormsGetNewIdentities() throws IOException {
    Encounter encounter = Encounter.of(Encounter.Kind.HEAD_ON, 5);
    int meets = Identities.touching(encounter.worms()).nextSetBit(0);
    List<List<Centerline>> worms = new ArrayList<>(encounter.worms());
    // For three seconds, nine more lie across them.
    for (int more = 0; more < 9; more++) {
      Centerline lying =
          encounter
              .worms()
              .get(more % 2)
              .get(meets + 10 + more)
              .transformed(1, 9 * (more % 3 - 1), 11 * (more / 3 - 1));
      worms.add(
          IntStream.range(0, encounter.frames())
              .mapToObj(
                  frame ->
                      frame > meets + 4 && frame < meets + 28
                          ? lying
                          : lying.transformed(1, -5000, 0))
              .toList());
    }
    track(new Encounter(worms, encounter.sidePx()).film(true, 5))
        .succeeded()
        .said("could not be resolved");
    assertEquals(List.of(false, false), Identities.of(encounter.worms(), results()).kept());
    assertEquals(
        Set.of("1", "2"),
        Set.copyOf(
            table("frames").where("status", "in_clump").where("worm", "[12]").texts("worm")));
    assertFalse(table("contacts").where("status", "unresolved").all().isEmpty());
  }

  @Test
  void timeLapseGetsCentroidsWhichBehaviorTakes() throws IOException {
    Encounter encounter = Encounter.of(Encounter.Kind.CROSSING, 6);
    Clip apart = encounter.film(false, 6).keeping(frame -> frame < 40 && frame % 4 == 0);
    track(Clip.of(apart.frames(), 0.5), "--um-per-px", 10)
        .succeeded()
        .said("only centroids", "2 tracks");
    double x = table("centroids").where("frame", "5").numbers("x_mm")[0];
    assertTrue(
        encounter.worms().stream()
            .anyMatch(worm -> Math.abs(worm.get(20).centreX() / 100 - x) < 0.03));
    Run.of("behavior", results(), "--out", folder.resolve("behavior"))
        .succeeded()
        .said("2 worms", "only centroids");
    try (StoredResult result = StoredResult.open(results())) {
      assertTrue(
          result
              .save(result.saved(), Optional.empty(), Progress.NONE)
              .get(0)
              .contains("do not apply to centroids"));
    }
  }

  @Test
  void poseOnSeveralWormsPointsToTrackAndAnEmptyPlateFails() throws IOException {
    Run.of(
            "pose",
            RecordingFiles.video(
                Encounter.of(Encounter.Kind.CROSSING, 7)
                    .film(false, 7)
                    .keeping(frame -> frame < 24),
                folder.resolve("two.mkv")),
            "--out",
            folder.resolve("pose"))
        .succeeded()
        .said("wormbench track");
    track(Clip.of(Collections.nCopies(10, RecordingFiles.frame(100, 100, (x, y) -> 120)), 8))
        .failed(1, "No worm was found");
  }

  @Test
  void identitiesAreSwappedSplitAndJoinedAndThatHoldsForANewRun() throws IOException {
    Encounter encounter = Encounter.of(Encounter.Kind.CROSSING, 8);
    track(encounter.film(false, 8)).succeeded();
    int frame = Identities.touching(encounter.worms()).nextSetBit(0) + 6;
    Rows before = table("frames");
    try (StoredResult result = StoredResult.open(results())) {
      TrackedWorms cast = result.trackedWorms();
      PoseEdit swap = cast.swap(cast.worms().get(0), frame);
      PoseEdit split = cast.split(cast.worms().get(1), 10);
      TrackedWorms three = cast.edited(List.of(split));
      assertEquals(
          List.of(encounter.frames(), 10, encounter.frames() - 10),
          three.worms().stream().map(EditedPoses::size).toList());
      assertEquals(
          List.of("1", "3"),
          Stream.of(three.contacts().get(0).worm(), three.contacts().get(0).other())
              .sorted()
              .toList());
      result.save(
          result.saved().with(List.of(split, three.join(three.worms().get(2)), swap)),
          Optional.empty(),
          Progress.NONE);
    }
    for (int run = 0; run < 2; run++) {
      assertEquals(
          before.where("worm", "1").texts("head_x_px").get(frame - 1),
          table("frames").where("worm", "1").texts("head_x_px").get(frame - 1));
      assertEquals(
          before.where("worm", "2").texts("head_x_px").get(frame),
          table("frames").where("worm", "1").texts("head_x_px").get(frame));
      assertEquals(Set.of("1", "2"), Set.copyOf(table("frames").texts("worm")));
      Run.of(
              "track",
              folder.resolve("plate.mkv"),
              "--out",
              results(),
              "--overwrite",
              "--overlay",
              "--threads",
              1)
          .succeeded()
          .said("Applied 3 saved edits");
    }
  }

  @Test
  void assignmentMatchesEveryPairingWrittenOut() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int columns = random.nextInt(5);
      double[][] costs =
          Stream.generate(() -> random.doubles(columns).toArray())
              .limit(random.nextInt(5))
              .toArray(double[][]::new);
      int[] found =
          Assignment.solve(costs.length, columns, (row, column) -> costs[row][column], 0.3);
      assertEquals(
          least(costs, 0, 0),
          IntStream.range(0, found.length)
              .filter(row -> found[row] >= 0)
              .mapToDouble(row -> costs[row][found[row]] - 0.6)
              .sum(),
          1e-12);
    }
  }

  private static double least(double[][] costs, int row, int taken) {
    return row == costs.length
        ? 0
        : IntStream.range(0, costs[row].length)
            .filter(column -> (taken >> column & 1) == 0)
            .mapToDouble(
                column -> costs[row][column] - 0.6 + least(costs, row + 1, taken | 1 << column))
            .reduce(least(costs, row + 1, taken), Math::min);
  }
}
