package org.wormbench.tests.acceptance.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;
import org.wormbench.pose.network.ProposalModel;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.shapes.CrawlSimulator;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.FatTurns;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.RibbonError;
import org.wormbench.tests.support.Run;

/** Recordings in which one frame says little about the next, or a coil has no texture. */
class HardCoilsTest {

  @TempDir Path folder;

  @Test
  void resolvesARealWormAtOneFrameASecond() throws IOException {
    Clip sparse =
        Clip.of(RealData.frames(RealData.get("wormpose-sample")), 1).keeping(i -> i % 15 == 0);
    Run.of(
            "pose",
            RecordingFiles.folder(sparse, folder.resolve("frames")),
            "--fps",
            1,
            "--out",
            folder)
        .succeeded();
    Figures.atLeast("every 15th frame, resolved", Lines.in(folder).resolvedShare(), 0.97);
    Figures.atMost(
        "every 15th frame, p99 ribbon error",
        Quantiles.of(RibbonError.errors(sparse.frames(), Lines.in(folder)), 0.99),
        0.05);
  }

  @Test
  void binaryMasksGiveWhatTheGreyVideoGives() throws IOException {
    Path masks = folder.resolve("masks.tif");
    try (FileSystem zip =
        FileSystems.newFileSystem(RealData.get("wormtracer-sample/masks-tiff.zip"))) {
      Files.copy(zip.getPath("WT_binary.tif"), masks);
    }
    Run.of("pose", masks, "--fps", 66, "--out", folder.resolve("binary")).succeeded();
    Run.of("pose", RealData.get("wormtracer-sample/darkfield.avi"), "--out", folder.resolve("grey"))
        .succeeded();
    Lines binary = Lines.in(folder.resolve("binary"));
    Lines grey = Lines.in(folder.resolve("grey"));
    Figures.atLeast("binary, resolved", binary.resolvedShare(), 0.98);
    Figures.atMost("binary, flips", binary.flips(), 0);
    Figures.atLeast(
        "binary, within 5% of grey",
        Arrays.stream(binary.distancesTo(grey))
                .filter(px -> px < 0.05 * grey.medianLength())
                .count()
            / (double) grey.lines().size(),
        0.95);
    Figures.show("binary, same head as grey", binary.headRightShare(grey));
  }

  @Test
  void fatSilhouettesCrossThemselvesTheRightWay() {
    assertEquals(
        List.of(),
        IntStream.range(0, 6).filter(seed -> !FatTurns.comesOutRight(seed)).boxed().toList());
  }

  private static Clip alwaysCoiled() {
    List<Centerline> coils =
        IntStream.range(0, 8)
            .boxed()
            .flatMap(
                seed -> CrawlSimulator.simulate(List.of(CrawlMove.DELTA_TURN), 3, seed).stream())
            .filter(HardCoilsTest::touches)
            .toList();
    return Clip.of(new SimulatedRecording(coils, 0.1, SimulatedRig.BRIGHT_FIELD, 1));
  }

  private static boolean touches(Centerline line) {
    return IntStream.range(0, line.size())
        .anyMatch(
            i ->
                IntStream.range(i + 12, line.size())
                    .anyMatch(j -> line.distance(i, line.x(j), line.y(j)) < 0.03));
  }

  private static double shareNearTruth(Lines found, Clip clip) {
    return Arrays.stream(found.distancesTo(Lines.truthOf(clip)))
            .filter(px -> px < 0.05 * SimulatedRig.BRIGHT_FIELD.wormLengthPx())
            .count()
        / (double) clip.frameCount();
  }

  @Test
  void aWormThatNeverOpensIsResolved() {
    Clip clip = alwaysCoiled();
    Track track = Estimates.of(clip).track();
    assertTrue(clip.frameCount() > 10);
    Figures.atLeast("never open, near the truth", shareNearTruth(Lines.of(track), clip), 0.9);
  }

  @Test
  void theNetworkAloneProposesMostCoilsRightly() {
    Figures.atLeast(
        "network alone, near the truth",
        shareNearTruth(Estimates.ofNetworkAlone(alwaysCoiled()), alwaysCoiled()),
        0.85);
  }

  @Test
  void adaptingKeepsAModelThatLaterRunsCanUse() throws IOException {
    Clip clip = Clip.of(SimulatedRig.BRIGHT_FIELD, 1, CrawlMove.FORWARD, CrawlMove.DELTA_TURN);
    Path video = RecordingFiles.video(clip, folder.resolve("worm.mkv"));
    Product.run(
            Product.in(folder, "pose", video, "--out", "first", "--adapt", "--adapt-samples", 1280))
        .succeeded()
        .said("Engine: torch", "Training");
    Path model = folder.resolve("first/model.safetensors");
    assertFalse(
        Arrays.equals(ProposalModel.starter().weights(), ProposalModel.read(model).weights()));
    Run.of("pose", video, "--out", folder, "--model", model, "--engine", "dl4j").succeeded();
    assertEquals(1, shareNearTruth(Lines.in(folder), clip));
  }
}
