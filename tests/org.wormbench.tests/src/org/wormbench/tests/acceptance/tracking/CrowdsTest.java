package org.wormbench.tests.acceptance.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.tests.support.CentroidFate;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.CrowdScore;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Run;
import org.wormbench.tracking.link.WormPopulation;

/** Piles, head counts, centroids that cross, and more objects than can be followed. */
class CrowdsTest extends TrackFixture {
  /** The id of the track that lies on a true line. */
  private String idOn(Centerline truth, int frame) {
    try (StoredResult result = StoredResult.open(results())) {
      return result.trackedWorms().worms().stream()
          .filter(
              worm ->
                  worm.lineIn(frame)
                      .filter(line -> Centerlines.gap(truth, line) < 0.05)
                      .isPresent())
          .findAny()
          .orElseThrow()
          .worm();
    }
  }

  @Test
  void aPileIsCountedItsEdgeIsFollowedAndOnlyAWormOfItsOwnSizeIsKnownAgain() throws IOException {
    List<List<Centerline>> worms = new ArrayList<>(Encounter.gathering(12, 15, 2).worms());
    int frames = worms.get(0).size();
    Centerline met = worms.get(0).get(frames / 2);
    worms.set(
        0,
        worms.get(0).stream()
            .map(line -> line.transformed(1.3, -0.3 * met.centreX(), -0.3 * met.centreY()))
            .toList());
    Encounter scene = Encounter.framed(worms);
    track(scene.film(false, 2)).succeeded().said("could not be resolved", "Quality: check");

    assertEquals(12, StatUtils.max(table("clumps").numbers("worms")), 2);
    Figures.atLeast("poses within 5%", CrowdScore.of(scene.worms(), results()).closeShare(), 0.75);
    IntFunction<String> first = worm -> idOn(scene.worms().get(worm).get(0), 0);
    IntFunction<String> last = worm -> idOn(scene.worms().get(worm).get(frames - 1), frames - 1);
    assertEquals(first.apply(0), last.apply(0));
    assertEquals(
        List.of("doubtful"),
        table("contacts").where("worm", first.apply(0)).where("other", "").texts("status"));
    assertFalse(
        table("frames").where("worm", first.apply(0)).where("status", "in_clump").all().isEmpty());
    List<String> before = IntStream.range(0, worms.size()).mapToObj(first).toList();
    IntStream.range(1, worms.size())
        .forEach(
            worm ->
                assertTrue(
                    List.of(-1, worm).contains(before.indexOf(last.apply(worm))), "worm " + worm));
  }

  @Test
  void aWormThatJumpsInContactKeepsItsIdentityInDoubt() throws IOException {
    List<List<Centerline>> pair = Encounter.of(Encounter.Kind.CROSSING, 1).worms();
    BitSet touching = Identities.touching(pair);
    int jump = (touching.nextSetBit(0) + touching.length()) / 2;
    List<Centerline> jumping = new ArrayList<>(pair.get(0));
    jumping.subList(jump, jumping.size()).replaceAll(line -> line.transformed(1, 8, 8));
    Encounter scene = Encounter.framed(List.of(jumping, pair.get(1)));
    track(scene.film(false, 1)).succeeded();

    assertEquals(List.of(true, true), Identities.of(scene.worms(), results()).kept());
    assertEquals(List.of("doubtful"), table("contacts").texts("status"));
  }

  @Test
  void wormsThatHideOneAnotherAreCountedAsTheyGoIn() throws IOException {
    Encounter scene = Encounter.of(Encounter.Kind.THREE, 1);
    track(scene.film(true, 1), "--frames", "4-" + (scene.frames() - 1)).succeeded();

    assertEquals(3, StatUtils.max(table("clumps").numbers("worms")));
    assertEquals(Set.of("entries"), Set.copyOf(table("clumps").texts("basis")));
    assertEquals(
        Identities.touching(scene.worms()).nextSetBit(0),
        table("clumps").numbers("first_frame")[0],
        3);
  }

  @Test
  void centroidsKeepTheirIdentitiesThroughACrossingAndResume() throws IOException {
    Encounter scene = Encounter.of(Encounter.Kind.CROSSING, 1);
    Clip clip = CentroidFate.film(scene, 1);
    track(clip).succeeded().said("only centroids", "2 tracks and 1 contact");
    assertEquals(CentroidFate.KEPT, CentroidFate.of(scene, results()));
    assertEquals(Set.of("2"), Set.copyOf(table("clumps").texts("worms")));

    Path parts = folder.resolve("parts");
    Function<String, Run> some =
        flag ->
            Run.of("track", folder.resolve("plate.mkv"), "--out", parts, "--part-frames", 60, flag);
    some.apply("--last-part=0").succeeded();
    some.apply("--join-only").failed(1, "not done");
    some.apply("--threads=1").succeeded();
    assertEquals(
        Files.readString(results().resolve("centroids.csv")),
        Files.readString(parts.resolve("centroids.csv")));
  }

  @Test
  void centroidsThatTurnWhileTheyCrossAreKnownByTheirCoursesAfterwards() throws IOException {
    Encounter scene = Encounter.of(Encounter.Kind.CROSSING, 104);
    track(CentroidFate.film(scene, 104)).succeeded();

    assertEquals(CentroidFate.KEPT, CentroidFate.of(scene, results()));
  }

  @Test
  void moreObjectsThanAnyPlateHoldsAreRefusedWithTheLikelyCause() {
    Frame frame = RecordingFiles.frame(8, 8, (x, y) -> 0);
    WormMask speck = new WormMask(new Box(2, 2, 2, 2), (x, y) -> WormMask.Kind.WORM);
    WormFinder specks =
        new WormFinder() {
          @Override
          public List<WormMask> find(Frame any) {
            return Collections.nCopies(5001, speck);
          }

          @Override
          public List<WormMask> findAll(Frame any) {
            return find(any);
          }
        };
    try (Workers workers = new Workers(1, Progress.NONE)) {
      String message =
          assertThrows(
                  InputException.class, () -> WormPopulation.of(List.of(frame), specks, workers))
              .getMessage();
      assertTrue(message.contains("5,001 objects") && message.contains("debris"), message);
    }
  }
}
