package org.wormbench.tests.acceptance.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.result.Pose;
import org.wormbench.api.result.Track;
import org.wormbench.imaging.Quantiles;
import org.wormbench.shapes.CrawlMove;
import org.wormbench.synthesis.Nuisance;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.tests.support.Clip;
import org.wormbench.tests.support.Estimates;
import org.wormbench.tests.support.Lines;
import org.wormbench.tests.support.RibbonError;

class SimulatedRigsTest {
  static Stream<SimulatedRig> rigs() {
    return Stream.of(
        SimulatedRig.BRIGHT_FIELD,
        SimulatedRig.DARK_FIELD,
        SimulatedRig.SILHOUETTE,
        SimulatedRig.BRIGHT_FIELD.with(Nuisance.VIGNETTING, Nuisance.TRACKS),
        SimulatedRig.BRIGHT_FIELD.with(Nuisance.DEBRIS),
        SimulatedRig.DARK_FIELD.with(Nuisance.TEXT),
        SimulatedRig.BRIGHT_FIELD.with(Nuisance.MASKED),
        SimulatedRig.BRIGHT_FIELD.with(Nuisance.FAINT_GAP),
        new SimulatedRig(96, 50, 12, 190, 30, 1.6, 3, Set.of()));
  }

  @ParameterizedTest
  @MethodSource("rigs")
  void keepsTheHeadThroughOmegaAndDeltaTurns(SimulatedRig rig) {
    Clip clip =
        Clip.of(
            rig,
            11,
            CrawlMove.FORWARD,
            CrawlMove.FORWARD,
            CrawlMove.REVERSAL,
            CrawlMove.OMEGA_TURN,
            CrawlMove.FORWARD,
            CrawlMove.DELTA_TURN,
            CrawlMove.FORWARD);
    Track track = Estimates.of(clip).track();
    Lines found = Lines.of(track);
    double[] distances = found.distancesTo(Lines.truthOf(clip));
    assertTrue(track.poses().stream().filter(Pose::coiled).count() > 10);
    assertTrue(found.resolvedShare() >= 0.99, "resolved " + found.resolvedShare());
    assertEquals(1, found.headRightShare(Lines.truthOf(clip)));
    assertEquals(0, Quantiles.median(distances), Math.max(1, 0.015 * rig.wormLengthPx()));
    assertEquals(0, Quantiles.of(distances, 1) / rig.wormLengthPx(), 0.05);
    // Blur widens the outline by about a pixel.
    double width = rig.wormLengthPx() / rig.slenderness();
    assertEquals(width, track.widthsPx().get(24), 1 + 0.15 * width);
  }

  @Test
  void ribbonErrorTellsAWrongLineFromARightOne() {
    Clip clip = Clip.crawling();
    List<Centerline> lines = new ArrayList<>(Lines.truthOf(clip).lines());
    lines.set(5, lines.get(12));
    double[] errors = RibbonError.errors(clip.frames(), new Lines(lines));
    assertTrue(errors[4] < 0.04 && errors[5] > 0.2, errors[4] + " and " + errors[5]);
  }
}
