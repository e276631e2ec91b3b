package org.wormbench.tests.acceptance.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wormbench.imaging.Quantiles;
import org.wormbench.tests.support.Figures;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.Product;
import org.wormbench.tests.support.RealData;
import org.wormbench.tests.support.RibbonError;

/** The figures of docs/accuracy.md, with the built product and its default settings. */
class RealRecordingsTest {
  @TempDir Path out;

  private Lines pose(Path input, Object... flags) throws IOException {
    Object[] command =
        Stream.concat(Stream.of("pose", input, "--out", out), Stream.of(flags)).toArray();
    Product.run(Product.in(out, command)).succeeded();
    return Lines.in(out);
  }

  @Test
  void matchesTheTrackersLabelsWithoutSeeingThem() throws IOException {
    Path sample = RealData.get("wormpose-sample");
    Lines found = pose(sample, "--fps", 15, "--ignore-labels");
    Lines labels = Lines.read(sample.resolve("features.h5"), "skeletons");
    Figures.atLeast("sample, resolved", found.resolvedShare(), 0.998);
    Figures.atMost("sample, median px from labels", Quantiles.median(found.distancesTo(labels)), 1);
    Figures.atMost("sample, p99 px from labels", Quantiles.of(found.distancesTo(labels), 0.99), 2);
    Figures.atLeast("sample, head right", found.headRightShare(labels), 0.995);
    Figures.atMost("sample, flips", found.flips(), 0);
    Figures.atMost(
        "sample, p99 ribbon error",
        Quantiles.of(RibbonError.errors(RealData.frames(sample), found), 0.99),
        0.04);
  }

  @Test
  void fillsTheFramesThatTheTrackerLeft() throws IOException {
    Path sample = RealData.get("wormpose-sample");
    Lines found = pose(sample);
    assertTrue(found.resolvedShare() >= 0.998);
    assertEquals(1, found.headRightShare(Lines.read(sample.resolve("features.h5"), "skeletons")));
    assertEquals(0, found.flips());
  }

  @Test
  void followsAnOmegaTurnOnTexturedAgar() throws IOException {
    Lines found = pose(RealData.get("omega-turn/omega.mp4"));
    double[] errors = found.angleErrors(RealData.npy(RealData.get("omega-turn/joint-angles.npy")));
    Figures.atLeast("omega, resolved", found.resolvedShare(), 0.998);
    Figures.atMost("omega, median angle error", Quantiles.median(errors), 0.12);
    Figures.atMost("omega, p99 angle error", Quantiles.of(errors, 0.99), 0.4);
    Figures.atMost("omega, flips", found.flips(), 0);
  }

  @Test
  void followsADimWormThroughClosedLoops() throws IOException {
    Path video = RealData.get("wormtracer-sample/darkfield.avi");
    Lines found = pose(video);
    Figures.atLeast("dark field, resolved", found.resolvedShare(), 0.99);
    Figures.atMost(
        "dark field, p99 ribbon error",
        Quantiles.of(RibbonError.errors(RealData.frames(video), found), 0.99),
        0.08);
    Figures.atMost("dark field, flips", found.flips(), 0);
  }
}
