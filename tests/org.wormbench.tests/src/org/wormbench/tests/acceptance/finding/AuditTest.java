package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.segmentation.audit.AuditFault;
import org.wormbench.segmentation.audit.AuditFinding;
import org.wormbench.segmentation.audit.AuditInput;
import org.wormbench.segmentation.audit.ResultAudit;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Hazard;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.ResultDamage;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.Run;

class AuditTest {
  private static final RigScene SCENE = RigScene.of(21, 80, 3, Hazard.DIRT);
  private static final Clip CLIP = SCENE.film();

  /** The truth, as a result. */
  private static List<Track> tracks() {
    return IntStream.range(0, SCENE.worms().size())
        .mapToObj(
            worm ->
                new Track(
                    "w" + worm,
                    IntStream.range(0, SCENE.frames())
                        .mapToObj(
                            frame ->
                                new Pose(
                                    frame,
                                    frame / RigScene.RATE,
                                    FrameStatus.RESOLVED,
                                    Optional.of(SCENE.truth(worm, frame)),
                                    0.01,
                                    1,
                                    0,
                                    false))
                        .toList(),
                    Collections.nCopies(Centerline.POINTS, SCENE.lengthPx() / 12)))
        .toList();
  }

  @Test
  void hasNoObjectionToTheTruth() {
    assertEquals(List.of(), ResultDamage.faults(CLIP, tracks()));
  }

  @ParameterizedTest
  @CsvSource({
    "WORM_LEFT_OUT,MISSED_WORMS",
    "LINE_ON_DIRT,OFF_THE_WORM",
    "TAIL_CUT_OFF,BODY_GOES_ON",
    "IDS_SWAPPED,LEAPS"
  })
  void namesWhatWasSpoilt(ResultDamage spoiling, AuditFault fault) {
    List<AuditFault> faults = ResultDamage.faults(CLIP, spoiling.of(tracks(), SCENE, CLIP));
    assertTrue(faults.contains(fault), faults.toString());
  }

  @Test
  void objectsToATipThatIsFoldedBack() {
    List<Track> tracks = new ArrayList<>(tracks());
    IntUnaryOperator folded = point -> Math.abs(point - 3) + 3;
    tracks.set(
        0,
        ResultDamage.redrawn(
            "w0",
            tracks.get(0),
            pose ->
                pose.centerline()
                    .map(
                        line ->
                            Centerline.of(
                                line.size(),
                                i -> line.x(folded.applyAsInt(i)),
                                i -> line.y(folded.applyAsInt(i))))));
    List<AuditFault> faults = ResultDamage.faults(CLIP, tracks);
    assertTrue(faults.contains(AuditFault.KINKS), faults.toString());
  }

  @Test
  void objectsToLinesThatMoveOverAStillImage() {
    Clip frozen = Clip.of(Collections.nCopies(SCENE.frames(), CLIP.frames().get(0)), RigScene.RATE);
    List<AuditFault> faults = ResultDamage.faults(frozen, tracks());
    assertTrue(faults.contains(AuditFault.NEVER_MOVES), faults.toString());
  }

  @ParameterizedTest
  @CsvSource({"25,false", "50,true"})
  void aCentroidMayRestForThreeSeconds(int frames, boolean objected) {
    Map<String, List<Point2D>> centroids = new HashMap<>();
    List<Track> tracks = new ArrayList<>(tracks());
    for (Track track : tracks) {
      centroids.put(
          track.id(),
          track.poses().stream()
              .map(pose -> pose.centerline().orElseThrow())
              .<Point2D>map(line -> new Point2D.Double(line.centreX(), line.centreY()))
              .toList());
    }
    tracks.add(
        new Track("speck", tracks.get(0).poses().subList(0, frames), tracks.get(0).widthsPx()));
    centroids.put("speck", Collections.nCopies(frames, new Point2D.Double(5, 5)));
    List<AuditFinding> findings =
        ResultAudit.of(
                CLIP,
                new AuditInput(
                    tracks.stream()
                        .map(
                            track ->
                                new Track(
                                    track.id(),
                                    track.poses().stream().map(AuditTest::withoutLine).toList(),
                                    track.widthsPx()))
                        .toList(),
                    centroids,
                    7,
                    80,
                    true,
                    (place, length) -> true),
                UnetRunner.builtIn(),
                Progress.NONE)
            .findings();
    assertEquals(
        objected,
        findings.stream().map(AuditFinding::fault).toList().contains(AuditFault.NEVER_MOVES),
        findings.toString());
  }

  private static Pose withoutLine(Pose pose) {
    return new Pose(
        pose.frame(),
        pose.timeSeconds(),
        FrameStatus.CENTROID_ONLY,
        Optional.empty(),
        Double.NaN,
        Double.NaN,
        0,
        false);
  }

  @Test
  void theVerdictLeadsTheReportAndEndsTheMessages(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("results");
    Run run =
        Run.of(
                "pose",
                RecordingFiles.video(CLIP, folder.resolve("three.mkv")),
                "--out",
                out,
                "--frames",
                "5-19")
            .succeeded();
    JsonNode quality = PoseFiles.recordIn(out).orElseThrow().path("quality");
    assertEquals("check", quality.path("verdict").asText(), run.err());
    assertEquals("other_worms", quality.at("/findings/0/fault").asText());
    assertTrue(
        quality.at("/findings/0/frames").valueStream().allMatch(frame -> frame.asInt() >= 5));
    assertTrue(
        quality
            .at("/reasons/0")
            .asText()
            .matches("More than one worm.*Look at frames 5.*wormbench track.*"));
    assertTrue(
        run.err().matches("(?s).*Report: [^\\n]*\\nQuality: check[^\\n]*\\n(- [^\\n]*\\n)+"),
        run.err());
    assertTrue(
        Files.readString(out.resolve("report.html"))
            .matches("(?s).*</h1>\\s*<section class=\"quality check\">.*"));
  }

  @Test
  void aPartOfAWormIsNeverGood(@TempDir Path folder) throws IOException {
    Clip clip = Clip.crawling();
    Run run =
        Run.of(
            "pose",
            RecordingFiles.video(clip, folder.resolve("part.mkv")),
            "--out",
            folder.resolve("results"),
            "--region",
            "0,0,128,128");
    assertTrue(run.status() == 1 || run.err().contains("Quality: failed"), run.err());
  }
}
