package org.wormbench.tests.acceptance.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.FrameStatus;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.edits.WormReference;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.commands.pose.settings.FrameRegion;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.Json;
import org.wormbench.project.Project;
import org.wormbench.project.ProjectEntry;
import org.wormbench.project.review.FrameExaminer;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.runtime.services.Services;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

class EditsTest {
  private static final Clip CLIP =
      Clip.of(
          SimulatedRig.BRIGHT_FIELD, 2, CrawlMove.FORWARD, CrawlMove.OMEGA_TURN, CrawlMove.FORWARD);

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path video;
  private static List<Centerline> found;
  private Path results;

  @BeforeAll
  static void analyse() throws IOException {
    video = RecordingFiles.video(CLIP, shared.resolve("worm.mkv"));
    Run.of("pose", video, "--out", shared.resolve("results"), "--um-per-px", 8, "--overlay")
        .succeeded();
    found = Lines.in(shared.resolve("results")).lines();
  }

  @BeforeEach
  void copy() throws IOException {
    results = folder.resolve("results");
    PathUtils.copyDirectory(shared.resolve("results"), results);
  }

  private void save(Function<EditedPoses, List<PoseEdit>> edits) throws IOException {
    try (StoredResult result = StoredResult.open(results)) {
      assertEquals(
          List.of(),
          result.save(
              result.saved().with(edits.apply(result.trackedWorms().worms().get(0))),
              Optional.of(video),
              Progress.NONE));
    }
  }

  private static FrameExaminer examiner(SharedRecording viewer) {
    return new FrameExaminer(
        viewer,
        () -> Services.named(Segmenter.class, "auto"),
        Optional.of(FrameRegion.parse("8,12,230,220")),
        false);
  }

  @Test
  void editsReachEveryFileAndHoldForANewRunThatTakesTheOtherEnd() throws IOException {
    save(
        poses ->
            List.of(
                PoseEdit.head(poses, new FrameRange(0, 9), true),
                PoseEdit.head(poses, new FrameRange(10, 19), false),
                PoseEdit.reject(poses, new FrameRange(20, 21))));
    assertEquals(
        found.get(3).x(48), Rows.of(results.resolve("frames.csv")).numbers("head_x_px")[3], 0.01);
    JsonNode wcon = Json.object(Files.readString(results.resolve("poses.wcon")));
    assertEquals(0.008 * found.get(0).x(48), wcon.at("/data/0/x/0/0").asDouble(), 1e-4);
    assertEquals(CLIP.frameCount() - 2, wcon.at("/data/0/t").size());
    assertEquals(
        System.getProperty("user.name"),
        wcon.at("/metadata/@wormbench_review/edits/2/by").asText());
    String report = Files.readString(results.resolve("report.html"));
    assertTrue(
        Stream.of("set the head", "Not rejected", "Typical frames").allMatch(report::contains),
        report);
    assertEquals(
        -1,
        Files.mismatch(
            results.resolve("report-unedited.html"), shared.resolve("results/report.html")));
    assertNotEquals(
        -1, Files.mismatch(results.resolve("overlay.mp4"), shared.resolve("results/overlay.mp4")));

    Run.of("pose", video, "--out", results, "--overwrite", "--flip-head")
        .succeeded()
        .said("Applied 3 saved edits");
    List<Centerline> again = Lines.in(results).lines();
    assertEquals(0, again.get(3).meanDistance(found.get(3).reversed()), 0.01);
    assertEquals(0, again.get(13).meanDistance(found.get(13)), 0.01);
    assertEquals(null, again.get(20));
    assertEquals(0, again.get(30).meanDistance(found.get(30).reversed()), 0.01);
    assertTrue(Files.readString(results.resolve("report.html")).contains("You rejected them."));

    save(poses -> List.of());
    assertEquals(0, Lines.in(results).lines().get(20).meanDistance(found.get(20).reversed()), 0.01);
  }

  @Test
  void anotherRecordingsEditsAndAReplacedResultAreRefused() throws IOException {
    save(poses -> List.of(PoseEdit.reject(poses, new FrameRange(1, 1))));
    Run.of(
            "pose",
            RecordingFiles.video(Clip.crawling(), folder.resolve("other.mkv")),
            "--out",
            results,
            "--overwrite")
        .failed(2, "edits to another recording, worm.mkv");
    try (StoredResult stale = StoredResult.open(results)) {
      Run.of(
              "pose",
              Files.copy(video, folder.resolve("renamed.mkv")),
              "--out",
              results,
              "--overwrite",
              "--frames",
              "0-30")
          .succeeded();
      assertTrue(
          assertThrows(
                  WormbenchException.class,
                  () -> stale.save(stale.saved(), Optional.empty(), Progress.NONE))
              .getMessage()
              .contains("replaced"));
    }
    Files.writeString(
        results.resolve(EditLog.SAVED), "{\"format_version\":1,\"source\":\"worm.mkv\",\"edi");
    Run.of("pose", video, "--out", results, "--overwrite").failed(2, "edits.json is damaged");
  }

  @Test
  void aRefitCarriesOneDrawnFrameThroughALostCoilButNotOverARejectedFrame() throws IOException {
    int coil = Rows.of(results.resolve("frames.csv")).texts("coiled").indexOf("1");
    try (StoredResult result = StoredResult.open(results);
        SharedRecording viewer = new SharedRecording(video, ReadSettings.USUAL, Optional.empty())) {
      FrameExaminer examiner = examiner(viewer);
      EditedPoses right = result.trackedWorms().worms().get(0);
      // Refitted frames may be fitted again, so wrong ones of that kind stand for a run's mistakes.
      List<PoseEdit.Mark> wrong =
          IntStream.range(coil - 8, coil + 12)
              .mapToObj(frame -> new PoseEdit.Mark(frame, found.get(0), 0.6, false))
              .toList();
      EditedPoses spoilt =
          edited(
              right,
              List.of(
                  new PoseEdit(
                      PoseEdit.Kind.REFIT,
                      new WormReference("1", Optional.empty()),
                      Optional.empty(),
                      new FrameRange(coil - 8, coil + 11),
                      wrong,
                      "",
                      Instant.EPOCH,
                      ""),
                  PoseEdit.reject(right, new FrameRange(coil - 5, coil - 5))));
      EditedPoses drawn =
          edited(spoilt, List.of(examiner.draw(spoilt, coil, CLIP.truth(coil).resampled(13))));
      PoseEdit refit = examiner.refit(drawn, coil, Progress.NONE).orElseThrow();
      assertEquals(new FrameRange(coil - 4, coil + 11), refit.frames());
      EditedPoses mended = edited(drawn, List.of(refit));
      Figures.atMost(
          "refitted frames' distance from the truth, px",
          IntStream.range(coil - 4, coil + 12)
              .mapToDouble(row -> mended.line(row).orElseThrow().meanDistance(CLIP.truth(row)))
              .max()
              .orElseThrow(),
          2);
      Frame frame = CLIP.frame(5).orElseThrow();
      assertTrue(
          10 * examiner.reconstruct(right, frame, found.get(5)).orElseThrow().imageError()
              < examiner.reconstruct(right, frame, found.get(0)).orElseThrow().imageError());
    }
  }

  @Test
  void theFirstVersionsOfAProjectAndOfEditsOpenWhole() throws IOException {
    Path formats = Product.ROOT.resolve("tests/formats").normalize();
    Project project = Project.read(formats.resolve("project-1/plates.wormbench"));
    ProjectEntry entry = project.entries().get(0);
    assertEquals(
        List.of(
            formats.resolve("project-1/simulated.mp4"),
            formats.resolve("pose-1"),
            formats.resolve("behavior-1")),
        List.of(entry.path(), entry.results(), project.behavior().orElseThrow()));
    assertEquals(
        "[15][8][N2][4,4,200,200][0-3][video]",
        Stream.of("--fps", "--um-per-px", "--group", "--region", "--frames", "--loader")
            .map(flag -> entry.texts(flag).orElseThrow().toString())
            .collect(Collectors.joining()));
    project.write(folder.resolve("copy.wormbench"));
    assertEquals(project, Project.read(folder.resolve("copy.wormbench")));
    EditLog edits = EditLog.read(formats.resolve("edits-1/edits.json")).orElseThrow();
    try (StoredResult result = StoredResult.open(formats.resolve("pose-1"))) {
      EditedPoses before = result.trackedWorms().worms().get(0);
      EditedPoses after = edited(before, edits.all());
      assertEquals(before.line(0).map(Centerline::reversed), after.line(0));
      assertEquals(FrameStatus.REJECTED, after.status(1));
      assertEquals(
          List.of(60.0, 61.0),
          List.of(after.line(2).orElseThrow().y(0), after.line(3).orElseThrow().y(0)));
    }
    edits.write(folder.resolve("copy.json"));
    assertEquals(Optional.of(edits), EditLog.read(folder.resolve("copy.json")));
    Files.writeString(folder.resolve("new.wormbench"), "{\"format_version\":3}");
    assertTrue(
        assertThrows(InputException.class, () -> Project.read(folder.resolve("new.wormbench")))
            .getMessage()
            .contains("newer Wormbench"));
  }

  private static EditedPoses edited(EditedPoses poses, List<PoseEdit> edits) {
    return new TrackedWorms(List.of(poses), List.of()).edited(edits).worms().get(0);
  }
}
