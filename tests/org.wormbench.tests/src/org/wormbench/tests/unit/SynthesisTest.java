package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.signal.Angles;
import org.wormbench.synthesis.PatchWarp;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.BuiltIns;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.RecordingFiles;
import org.wormbench.wormpose.post.Reconstruction;

class SynthesisTest {
  private static final Clip CLIP =
      Clip.of(
          SimulatedRig.BRIGHT_FIELD, 2, CrawlMove.FORWARD, CrawlMove.OMEGA_TURN, CrawlMove.FORWARD);

  private static Template template(Frame image, int background) {
    return new Template(image, background, CLIP.truth(0), 8, 11, 7);
  }

  private static Synthesizer synthesizer(String id) {
    return BuiltIns.named(Synthesizer.class, id);
  }

  @Test
  void warpingOneFrameGivesTheImageOfAnother() {
    Template template = template(CLIP.frames().get(0), 190);
    for (int frame = 0; frame < CLIP.frameCount(); frame += 7) {
      Reconstruction match =
          Reconstruction.of(Angles.of(CLIP.truth(frame), 100), template, CLIP.frames().get(frame));
      assertTrue(match.score() > 0.93, "frame " + frame + " scores " + match.score());
      assertEquals(0, match.line().meanDistance(CLIP.truth(frame)), 1.5);
    }
    assertTrue(
        Reconstruction.of(Angles.of(CLIP.truth(20), 100), template, CLIP.frames().get(55)).score()
            < 0.7);
  }

  @Test
  void aBlackWormDoesNotBecomeBackground() {
    Frame black =
        RecordingFiles.frame(240, 240, (x, y) -> CLIP.frames().get(0).level(x, y) < 150 ? 0 : 200);
    Centerline line = CLIP.truth(10);
    assertEquals(
        0, PatchWarp.PLAIN.draw(template(black, 200), line, 240).sample(line.x(24), line.y(24)));
  }

  @Test
  void warpingVariesLengthAndPlaceWithinThePapersBounds() {
    Synthesizer.Painter painter =
        synthesizer("warp").prepare(List.of(template(CLIP.frames().get(0), 190)));
    Random random = new Random(1);
    List<Centerline> lines =
        Stream.generate(
                () -> painter.draw(CLIP.truth(55), 160, Synthesizer.Framing.NATURAL, random).line())
            .limit(300)
            .toList();
    DoubleSummaryStatistics lengths =
        lines.stream()
            .mapToDouble(line -> line.length() / CLIP.truth(0).length())
            .summaryStatistics();
    assertEquals(0.9, lengths.getMin(), 0.01);
    assertEquals(1.1, lengths.getMax(), 0.01);
    assertEquals(
        8,
        lines.stream()
            .map(Centerline::bounds)
            .mapToDouble(box -> Math.abs(box.x() + box.width() / 2.0 - 80))
            .max()
            .orElseThrow(),
        1.5);
    assertThrows(InputException.class, () -> synthesizer("warp").prepare(List.of()));
  }

  @Test
  void proceduralWormsLieOnTheirLinesInBothPolarities() {
    Synthesizer.Painter painter = synthesizer("procedural").prepare(List.of());
    int bright = 0;
    for (int seed = 0; seed < 200; seed++) {
      Synthesizer.Drawing drawing =
          painter.draw(
              CLIP.truth(seed % CLIP.frameCount()),
              96,
              Synthesizer.Framing.FILLED,
              new SplittableRandom(seed));
      Plane image = Plane.binned(drawing.image(), Plane.whole(drawing.image()), 1);
      double contrast =
          IntStream.range(5, 44)
                  .mapToDouble(i -> image.sample(drawing.line().x(i), drawing.line().y(i)))
                  .average()
                  .orElseThrow()
              - Quantiles.median(IntStream.range(0, 96).mapToDouble(x -> image.at(x, 0)).toArray());
      assertTrue(Math.abs(contrast) > 15, "seed " + seed);
      bright += contrast > 0 ? 1 : 0;
    }
    assertEquals(100, bright, 25);
  }
}
