package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.Progress;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.commands.pose.settings.FramePoint;
import org.wormbench.tests.support.Hazard;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/** Wells, masks and clicks. */
class GuidanceTest {
  private static final RigScene WELLS = RigScene.of(11, 45, 4, Hazard.WELLS);
  private static final RigScene UNEVEN = RigScene.of(12, 70, 2, Hazard.PALE);

  @TempDir Path folder;

  private Rows frames() {
    return Rows.of(folder.resolve("results/frames.csv"));
  }

  /** The well of whichever track lies on each true worm; "none" if none does. */
  private List<String> wellsOfWorms() {
    return IntStream.range(0, WELLS.worms().size())
        .mapToObj(
            worm ->
                frames().where("frame", "5").all().stream()
                    .filter(
                        row ->
                            WELLS
                                    .truth(worm, 5)
                                    .distance(
                                        24,
                                        Rows.number(row, "centre_x_px"),
                                        Rows.number(row, "centre_y_px"))
                                < 15)
                    .map(row -> row.get("well"))
                    .findAny()
                    .orElse("none"))
        .toList();
  }

  private static String on(RigScene scene, int worm) {
    return new FramePoint(3, scene.truth(worm, 3).x(24), scene.truth(worm, 3).y(24)).toString();
  }

  @Test
  void wellsAreFoundAndNamedInEveryTableAndOutlastAnEdit() throws IOException {
    WELLS.analyse(folder).succeeded();
    assertEquals(List.of("A1", "A2", "B1", "B2"), wellsOfWorms());
    try (StoredResult result = StoredResult.open(folder.resolve("results"))) {
      result.save(
          result
              .saved()
              .with(List.of(result.trackedWorms().split(result.trackedWorms().worms().get(0), 25))),
          Optional.empty(),
          Progress.NONE);
    }
    assertEquals(
        frames().where("worm", "1").texts("well").get(0),
        frames().where("worm", "5").texts("well").get(0));
    Run.of("behavior", folder.resolve("results"), "--out", folder.resolve("behavior")).succeeded();
    assertEquals(
        Set.of("A1", "A2", "B1", "B2"),
        Set.copyOf(Rows.of(folder.resolve("behavior/summary.csv")).texts("well")));
  }

  @Test
  void aGridOrAMaskOverrulesTheWalls() throws IOException {
    WELLS.analyse(folder, "--wells", "1x2").succeeded();
    assertEquals(List.of("A1", "A2", "A1", "A2"), wellsOfWorms());
    int side = WELLS.sidePx();
    Path mask = folder.resolve("mask.png");
    RecordingFiles.write(
        RecordingFiles.frame(
            side, side, (x, y) -> x > side / 2 && Math.abs(y - side / 2) > 2 ? 255 : 0),
        BufferedImage.TYPE_INT_RGB,
        mask);
    assertFalse(
        WELLS.analyse(folder, "--mask", mask).succeeded().err().contains("is not followed"));
    assertEquals(List.of("none", "A1", "none", "B1"), wellsOfWorms());

    WELLS.analyse(folder, "--wells", "six").failed(2, "4x6");
    RecordingFiles.write(
        RecordingFiles.frame(side, side, (x, y) -> 0), BufferedImage.TYPE_INT_RGB, mask);
    WELLS.analyse(folder, "--mask", mask).failed(2, "is black");
    RecordingFiles.write(
        RecordingFiles.frame(side, side, (x, y) -> 255), BufferedImage.TYPE_INT_RGB, mask);
    WELLS.analyse(folder, "--mask", mask).failed(2, "white all over");
    RecordingFiles.write(
        RecordingFiles.frame(20, 30, (x, y) -> 255), BufferedImage.TYPE_INT_RGB, mask);
    WELLS.analyse(folder, "--mask", mask).failed(2, "20 x 30");
  }

  @Test
  void aClickInOneRecordingTeachesAWholeBatchWhatIsNoWorm() throws IOException {
    Path videos = Files.createDirectories(folder.resolve("videos"));
    RecordingFiles.video(UNEVEN.film().keeping(frame -> frame < 15), videos.resolve("a.mkv"));
    RecordingFiles.video(UNEVEN.film().keeping(frame -> frame >= 35), videos.resolve("b.mkv"));
    Path out = folder.resolve("batch");
    Run.of("batch", videos, "--out", out, "--command", "track", "--not-worm-at", on(UNEVEN, 1))
        .succeeded();
    Rows summary = Rows.of(out.resolve("summary.csv"));
    assertEquals(List.of("1", "1"), summary.texts("worms"));
    assertTrue(
        summary.texts("quality").stream().allMatch(verdict -> verdict.matches("good|check")));
    Path second = out.resolve(summary.texts("results").get(1));
    assertEquals(
        UNEVEN.truth(0, 35).centreX(),
        Rows.of(second.resolve("frames.csv")).numbers("centre_x_px")[0],
        2);
    assertEquals(
        on(UNEVEN, 1),
        PoseFiles.recordIn(second).orElseThrow().at("/settings/not_worm_at/0").asText());
  }

  @Test
  void aClickChoosesTheKindOfWormThatIsWanted() throws IOException {
    Path video =
        RecordingFiles.video(UNEVEN.film().keeping(frame -> frame < 15), folder.resolve("rig.mkv"));
    Run.of("pose", video, "--out", folder.resolve("results"), "--worm-at", on(UNEVEN, 1))
        .succeeded()
        .said("More than one worm");
    assertEquals(UNEVEN.truth(1, 10).centreX(), frames().numbers("centre_x_px")[10], 2);

    Function<String, Run> clicking =
        place -> Run.of("pose", video, "--out", folder.resolve("other"), "--worm-at", place);
    clicking.apply("99:5,5").failed(2, "past the end", "15 frames");
    clicking.apply("0:5000,5").failed(2, "outside the frame");
    clicking.apply("0:1,1").failed(2, "Nothing stands out");
    Run.of(
            "pose",
            video,
            "--out",
            folder.resolve("other"),
            "--worm-at",
            on(UNEVEN, 1),
            "--segmenter",
            "wormpose")
        .failed(2, "does not learn from clicks");
  }
}
