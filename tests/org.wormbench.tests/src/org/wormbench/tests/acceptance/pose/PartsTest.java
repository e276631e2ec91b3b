package org.wormbench.tests.acceptance.pose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.Progress;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.body.Timeline;
import org.wormbench.body.head.FittedPosture;
import org.wormbench.body.head.PostureLink;
import org.wormbench.body.model.BodyModel;
import org.wormbench.body.parts.PartDivision;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.body.parts.PartStore;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.pose.parts.FrameCounts;
import org.wormbench.pose.parts.FrameOutcome;
import org.wormbench.pose.parts.JoinedParts;
import org.wormbench.pose.parts.SolvedPart;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.signal.geometry.Centerlines;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Identities;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class PartsTest {
  private static final Clip CLIP =
      Clip.of(
          SimulatedRig.BRIGHT_FIELD,
          3,
          CrawlMove.FORWARD,
          CrawlMove.OMEGA_TURN,
          CrawlMove.FORWARD,
          CrawlMove.REVERSAL,
          CrawlMove.FORWARD);

  @TempDir Path folder;

  private static Run pose(Path input, Path out, Object... more) {
    return Run.of(
        Stream.concat(Stream.of("pose", input, "--out", out, "--part-frames", 50), Stream.of(more))
            .toArray());
  }

  @Test
  void partsThatWereSolvedApartGiveTheUnbrokenRunsPoses() throws IOException {
    Path video = RecordingFiles.video(CLIP, folder.resolve("worm.mkv"));
    Path whole = folder.resolve("whole");
    Path shared = folder.resolve("shared");
    pose(video, whole, "--threads", 2).succeeded();
    pose(video, shared, "--threads", 1, "--first-part", 2).succeeded();
    pose(video, shared, "--join-only").failed(1, "2 of the", "not done");
    // Parts of other settings are not taken, and nor is a damaged one.
    pose(video, shared, "--join-only", "--tips", "full").failed(1, "parts of", "not done");
    try (Stream<Path> files = Files.walk(shared)) {
      RecordingFiles.truncate(
          files.filter(file -> file.endsWith("2.part")).findAny().orElseThrow(), 0.9);
    }
    pose(video, shared, "--join-only").failed(1, "3 of the");
    pose(video, shared, "--threads", 3).succeeded();
    assertEquals(
        Files.readString(whole.resolve("frames.csv")),
        Files.readString(shared.resolve("frames.csv")));
    assertEquals(
        Files.readString(whole.resolve("poses.wcon")),
        Files.readString(shared.resolve("poses.wcon")));
    assertEquals(List.of(), List.of(shared.toFile().list((parent, name) -> name.startsWith("."))));
    try (StoredResult result = StoredResult.open(shared)) {
      EditedPoses poses = result.trackedWorms().worms().get(0);
      for (int frame = 0; frame < CLIP.frameCount(); frame++) {
        assertEquals(
            0,
            poses.lineIn(frame).orElseThrow().meanDistance(CLIP.truth(frame)),
            4,
            "frame " + frame);
      }
    }
    assertEquals(Set.of("0"), Set.copyOf(Rows.of(shared.resolve("frames.csv")).texts("segment")));
  }

  /** Each part's lines, and its model, start at either end by chance. */
  @Test
  void aJoinKeepsOneEndFirstHoweverThePartsAreTurned() {
    PartDivision division = new PartDivision(CLIP.frameCount(), 40, 10);
    BodyModel plain = BodyModel.plain(95, 8);
    Arrays.fill(plain.profile(), 100, 300, 0.2f);
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      PartStore store = PartStore.inMemory();
      for (int part = 0; part < division.count(); part++) {
        boolean turned = part > 0 && random.nextBoolean();
        int first = division.first(part);
        store.write(
            part,
            SolvedPart.bytes(
                FrameCounts.NONE,
                List.of(
                    new SolvedPart.BlockModel(
                        part > 0 && random.nextBoolean() ? plain.reversed() : plain,
                        plain.widths())),
                IntStream.range(first, division.end(part))
                    .mapToObj(
                        frame ->
                            new FrameOutcome(
                                FrameStatus.RESOLVED,
                                0,
                                Optional.of(
                                    new FittedPosture(
                                        frame,
                                        0,
                                        turned ? CLIP.truth(frame).reversed() : CLIP.truth(frame),
                                        0,
                                        false,
                                        0,
                                        turned ? -1 : 1,
                                        new PostureLink(frame > first, 0))),
                                true))
                    .toList()));
      }
      JoinedParts joined =
          new JoinedParts(
              new PartPlan(division, store, part -> true, true),
              new Timeline(CLIP, Clip.RATE),
              Progress.NONE);
      assertArrayEquals(plain.profile(), joined.models().get(division.count() - 1).profile());
      for (int frame = 1; frame < CLIP.frameCount(); frame++) {
        FittedPosture posture = joined.row(frame).posture().orElseThrow();
        assertEquals(0, posture.line().meanDistance(CLIP.truth(frame)), 1e-3);
        assertEquals(List.of(1, true), List.of(posture.labelVote(), posture.link().unbroken()));
      }
    }
  }

  @Test
  void severalWormsAreJoinedWithTheirIdentitiesHeadsAndContacts() throws IOException {
    Encounter encounter = Encounter.of(Encounter.Kind.CROSSING, 5);
    BitSet touching = Identities.touching(encounter.worms());
    // The seam is a quarter of a part into the second, and so in the middle of the contact.
    int frames = Math.max(40, (touching.nextSetBit(0) + touching.length()) * 2 / 5);
    Clip clip = encounter.film(false, 5);
    RecordingFiles.video(clip, folder.resolve("plate.mkv"));
    Path out = folder.resolve("results");
    Function<String, Run> rest =
        flag ->
            Run.of(
                "track", folder.resolve("plate.mkv"), "--out", out, "--part-frames", frames, flag);
    rest.apply("--last-part=0").succeeded();
    rest.apply("--first-part=1").succeeded();
    rest.apply("--join-only").succeeded().said("2 tracks and 1 contact");
    assertTrue(touching.get(frames + frames / 4));
    Identities found = Identities.of(encounter.worms(), out);
    assertEquals(List.of(true, true), found.kept());
    Figures.atLeast("touching poses within 5%, across a seam", found.closeShare(), 0.9);
    assertEquals(Set.of("0"), Set.copyOf(Rows.of(out.resolve("frames.csv")).texts("segment")));
    try (StoredResult result = StoredResult.open(out)) {
      for (EditedPoses worm : result.trackedWorms().worms()) {
        IntStream.range(1, clip.frameCount())
            .forEach(
                frame ->
                    assertEquals(
                        1,
                        Centerlines.agreement(
                            worm.lineIn(frame - 1).orElseThrow(), worm.lineIn(frame).orElseThrow()),
                        "frame " + frame));
      }
    }
  }

  @Test
  void aSecondRunAtOneFolderIsRefusedAndWhatAKilledOneLeftIsRemoved() throws IOException {
    Path video =
        RecordingFiles.video(CLIP.keeping(frame -> frame < 80), folder.resolve("worm.mkv"));
    Path out = Files.createDirectories(folder.resolve("out"));
    Path left = Files.createDirectories(out.resolve(".staging-killed"));
    try (ResultFolder other = ResultFolder.claim(out, List.of("notes.txt"), false)) {
      other.reserve();
      Path staged = other.write("notes.txt", file -> Files.writeString(file, "unfinished"));
      Product.run(Product.in(folder, "pose", video, "--out", out, "--part-frames", 40))
          .failed(2, "Another run is at work");
      assertEquals(List.of(true, false), List.of(Files.exists(staged), Files.exists(left)));
    }
  }
}
