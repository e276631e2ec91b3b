package org.wormbench.tests.acceptance.finding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Pose;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.AutoSegmenter;
import org.wormbench.segmentation.time.PlateRegistration;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.Hazard;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.tests.support.RigScene;
import org.wormbench.tests.support.RigScore;
import org.wormbench.tests.support.Rows;
import org.wormbench.tests.support.Run;

/**
 * Default settings on simulated rigs, each of which has a few of the things that mislead a tracker.
 */
class HazardsTest {
  @TempDir Path folder;

  static Stream<RigScene> scenes() {
    return Stream.of(
        RigScene.of(1, 70, 3, Hazard.RIM, Hazard.DIRT, Hazard.PALE),
        RigScene.of(2, 130, 1, Hazard.TRACKS, Hazard.DIRT, Hazard.BLEACHING),
        RigScene.of(3, 60, 3, Hazard.SWIMMING, Hazard.DARK_FIELD, Hazard.LIGHT_LINE),
        RigScene.of(4, 70, 2, Hazard.RESTING, Hazard.FLICKER, Hazard.SHADE),
        RigScene.of(5, 22, 4, Hazard.RIM, Hazard.SWIMMING));
  }

  private RigScore analysed(RigScene scene, Object... flags) throws IOException {
    scene.analyse(folder, flags).succeeded();
    return RigScore.of(scene, folder.resolve("results"));
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void findsEveryWormAndNothingElse(RigScene scene) throws IOException {
    RigScore score = analysed(scene);
    assertTrue(score.isRight(), score.toString());
  }

  /**
   * Dirt beside a tail, a fibre's end, a rim that a knock takes out of view, swimmers that touch.
   */
  @ParameterizedTest
  @ValueSource(ints = {52, 6, 31, 39})
  void mixedHazardsAreRightToo(int seed) throws IOException {
    RigScore score = analysed(RigScene.any(seed));
    assertTrue(score.isRight(), score.toString());
  }

  /** Two heads cross, a worm rests on a fibre or among its like, and a knock moves the rim. */
  @ParameterizedTest
  @ValueSource(ints = {47, 92, 107, 119})
  void crossingAndRestingWormsAreRight(int seed) throws IOException {
    RigScore score = analysed(RigScene.any(seed));
    assertTrue(score.isRight(), score.toString());
  }

  /** A fibre or a faint track is followed, a line loops through dirt, and small worms lose tips. */
  @ParameterizedTest
  @ValueSource(ints = {23, 170, 146, 111})
  void whatIsNotRightIsNotCalledGood(int seed) throws IOException {
    RigScore score = analysed(RigScene.any(seed));
    assertTrue(score.isRight() || !score.isCalledGood(), score.toString());
  }

  /** A rim that a knock takes out of view, and what flicker and a codec leave of still marks. */
  @ParameterizedTest
  @ValueSource(ints = {100, 220, 230})
  void whatOnlySeemsToChangeIsNoWorm(int seed) throws IOException {
    RigScene.any(seed).analyse(folder).failed(1, "No worm was found");
  }

  @Test
  void aWormThatNeverBendsGetsNoSureHead() throws IOException {
    RigScene.any(91).analyse(folder).succeeded();
    assertTrue(
        RigScore.tracks(folder.resolve("results")).get(0).poses().stream()
            .allMatch(pose -> pose.headConfidence() < Pose.SURE_HEAD));
  }

  @Test
  void aKnockIsRegisteredOnAPlateWithFewMarks() {
    RigScene scene = RigScene.any(55);
    List<Frame> frames = scene.film().frames();
    PlateRegistration registration = new PlateRegistration(frames.get(0));
    assertEquals(Shift.NONE, registration.shiftOf(frames.get(15)));
    assertEquals(scene.knock(45), registration.shiftOf(frames.get(45)).x(), 0.5);
  }

  @Test
  void paralysedWormsAreKeptByTheirLooksButNotVouchedFor() throws IOException {
    RigScore score = analysed(RigScene.of(6, 70, 3, Hazard.PARALYSED, Hazard.DIRT));
    assertTrue(score.isRight(), score.toString());
    assertEquals("check", score.quality().verdict());
    assertTrue(score.quality().reasons().toString().contains("never moves"));
    Run.of("behavior", folder.resolve("results"), "--out", folder.resolve("behavior"))
        .succeeded()
        .said("have the quality 'check'", "The head is uncertain");
    Rows summary = Rows.of(folder.resolve("behavior/summary.csv"));
    assertEquals(Set.of("check"), Set.copyOf(summary.texts("quality")));
    assertTrue(DoubleStream.of(summary.numbers("head_confidence")).allMatch(sure -> sure < 0.9));
  }

  @Test
  void aKnockChangesNoIdAndIsNoSpeed() throws IOException {
    RigScore score = analysed(RigScene.of(7, 70, 3, Hazard.KNOCK, Hazard.DIRT));
    assertTrue(score.isRight(), score.toString());
    Run.of(
            "behavior",
            folder.resolve("results"),
            "--out",
            folder.resolve("behavior"),
            "--um-per-px",
            1000.0 / 70)
        .succeeded()
        .said("knocked");
    double[] speeds = Rows.of(folder.resolve("behavior/frames.csv")).numbers("speed_mm_per_s");
    assertEquals(0.2, DoubleStream.of(speeds).filter(Double::isFinite).max().orElseThrow(), 0.12);
  }

  @Test
  void aDirtyDishWithoutAWormFailsWithAPicture() throws IOException {
    RigScene.of(8, 80, 0, Hazard.RIM, Hazard.DIRT, Hazard.TRACKS)
        .analyse(folder)
        .failed(1, "No worm was found", "no-worm.png", "--worm-at");
    assertTrue(ImageIO.read(folder.resolve("results/no-worm.png").toFile()).getWidth() > 500);
    assertFalse(Files.exists(folder.resolve("results/run.json")));
  }

  @Test
  void aSmallWormIsFoundInALargeDirtyFrame() {
    RigScene small = RigScene.of(9, 50, 1, Hazard.DIRT);
    RigScene large = new RigScene(9, 1000, 50, 9, small.hazards(), small.worms());
    List<Frame> frames = large.film().frames();
    List<WormMask> found =
        new AutoSegmenter().prepare(frames, Progress.NONE).findAll(frames.get(4));
    assertEquals(1, found.size());
    assertTrue(found.get(0).bounds().overlap(large.truth(0, 4).bounds()) > 0);
  }

  @Test
  void aWormThatOnlyBacksAwayGetsNoSureWrongHead() {
    Clip clip = Clip.of(SimulatedRig.SILHOUETTE, 9, CrawlMove.REVERSAL, CrawlMove.REVERSAL);
    Pose first = Estimates.of(clip).track().poses().get(0);
    assertTrue(
        first.headConfidence() < 0.9
            || first.centerline().orElseThrow().meanDistance(clip.truth(0)) < 10,
        first.toString());
  }

  @Test
  void anAnimatedGifIsAVideo() throws IOException {
    Clip clip = Clip.crawling().keeping(frame -> frame < 12);
    Path gif = folder.resolve("worm.gif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(gif.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (Frame frame : clip.frames()) {
        BufferedImage image = RecordingFiles.image(frame, BufferedImage.TYPE_BYTE_GRAY);
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode tree =
            (IIOMetadataNode) metadata.getAsTree(metadata.getNativeMetadataFormatName());
        ((IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension").item(0))
            .setAttribute("delayTime", "10");
        metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
        writer.writeToSequence(new IIOImage(image, null, metadata), null);
      }
      writer.endWriteSequence();
    }
    Run.of("pose", gif, "--out", folder.resolve("results")).succeeded().said("Resolved 12 of 12");
    Centerline last = Lines.in(folder.resolve("results")).lines().get(11);
    assertEquals(0, last.matching(clip.truth(11)).meanDistance(clip.truth(11)), 2);
  }
}
