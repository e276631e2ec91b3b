package org.wormbench.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.PixelGrid;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.Bounds;

/**
 * Measures whether thresholds can replace the network in one recording, by comparing both on the
 * survey's frames.
 *
 * @param outlines whether thresholds show the whole of each worm
 * @param worms the objects that a threshold outlined just as the network did; none if too many
 *     others fooled it
 */
record ThresholdTrust(boolean outlines, List<ObjectTraits> worms) {
  /** A threshold shows a whole worm if it covers this share of its midline, */
  private static final double LEAST_COVERED = 0.85;

  /** and no more than the worm if only this share of it lies away from the body. */
  private static final double MOST_STRAY = 0.04;

  /** The share of the worms on which either may fail. */
  private static final double MOST_FAILURES = 0.25;

  /**
   * Where one frame's worms differ more in contrast, a pale one would be lost against a dark one.
   */
  private static final double EVEN_CONTRAST = 0.62;

  private static final int MOST_TRIALS = 40;

  private record Trial(Optional<ObjectTraits> traits, boolean whole, boolean clean) {}

  static ThresholdTrust of(SampleSurvey.Findings findings, UnetRunner network) {
    PlateEvidence evidence = findings.evidence();
    List<Trial> trials = new ArrayList<>();
    List<ObjectTraits> others = new ArrayList<>();
    int each = 1 + MOST_TRIALS / findings.examined().size();
    for (SampleSurvey.Examined sample : findings.examined()) {
      ThresholdOutliner outliner = evidence.outliner(sample.frame());
      List<ThresholdOutliner.Proposal> proposals = outliner.proposals();
      List<NetworkObject> tried =
          Sorted.spread(
              sample.worms().stream().filter(worm -> isClear(worm, evidence.type())).toList(),
              each);
      if (tried.stream().anyMatch(worm -> outliner.clutter().touches(worm.around()))) {
        // The survey saw them with the clutter, which may have clung to them.
        List<NetworkObject> outlined =
            new NetworkOutliner(network, evidence.type(), outliner.clutter())
                .around(outliner.frame(), tried.stream().map(NetworkObject::box).toList()).stream()
                    .filter(worm -> isClear(worm, evidence.type()))
                    .toList();
        tried = Sorted.spread(outlined, each);
      }
      tried.forEach(worm -> trials.add(trial(worm, outliner, proposals)));
      proposals.stream()
          .filter(
              proposal ->
                  sample.worms().stream().noneMatch(worm -> worm.box().overlap(proposal.box()) > 0))
          .limit(each)
          .flatMap(proposal -> outliner.outline(proposal).stream())
          .forEach(outline -> others.add(outline.traits()));
    }
    List<ObjectTraits> worms =
        trials.stream()
            .filter(trial -> trial.whole() && trial.clean())
            .flatMap(trial -> trial.traits().stream())
            .toList();
    long fooled = others.stream().filter(other -> worms.stream().anyMatch(other::couldBe)).count();
    double allowed = MOST_FAILURES * trials.size();
    boolean outlines =
        trials.stream().filter(trial -> !trial.whole()).count() <= allowed
            && findings.examined().stream()
                    .filter(sample -> isUneven(sample, evidence.type()))
                    .count()
                <= findings.examined().size() / 2;
    return new ThresholdTrust(
        outlines,
        outlines && trials.size() - worms.size() <= allowed && fooled <= trials.size() / 20
            ? worms
            : List.of());
  }

  private static boolean isClear(NetworkObject worm, WormType type) {
    return worm.areaPx() > 0.35 * type.areaPx() && worm.confidence() > 0.75;
  }

  private static boolean isUneven(SampleSurvey.Examined sample, WormType type) {
    double[] contrasts =
        sample.worms().stream()
            .filter(worm -> isClear(worm, type))
            .mapToDouble(worm -> worm.contrast())
            .toArray();
    return Quantiles.of(contrasts, 0.05) < EVEN_CONTRAST * Quantiles.of(contrasts, 0.95);
  }

  private static Trial trial(
      NetworkObject worm, ThresholdOutliner outliner, List<ThresholdOutliner.Proposal> proposals) {
    Optional<OutlinedObject> outline =
        proposals.stream()
            .filter(proposal -> proposal.box().overlap(worm.box()) > 0)
            .max(
                Comparator.comparingDouble(
                    proposal -> Bounds.of(proposal.box()).iou(Bounds.of(worm.box()))))
            .flatMap(outliner::outline);
    if (outline.isEmpty()) {
      return new Trial(Optional.empty(), false, false);
    }
    WormMask mask = outline.get().mask().get();
    WormMaps maps = worm.maps();
    double midline = 0;
    double covered = 0;
    for (int pixel : worm.pixels()) {
      float weight = maps.midline().values()[pixel];
      midline += weight;
      covered +=
          mask.at((int) Math.round(maps.frameX(pixel)), (int) Math.round(maps.frameY(pixel)))
                  == WormMask.Kind.WORM
              ? weight
              : 0;
    }
    Plane near = Cv.dilate(worm.bitmap(), 3).toPlane();
    Box box = mask.bounds();
    PixelGrid grid = worm.grid();
    int stray = 0;
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      for (int x = box.x(); x < box.x() + box.width(); x++) {
        stray += mask.at(x, y) == WormMask.Kind.WORM && grid.sample(near, x, y) < 0.5 ? 1 : 0;
      }
    }

    return new Trial(
        outline.map(OutlinedObject::traits),
        covered >= LEAST_COVERED * midline,
        stray <= MOST_STRAY * mask.areaPx());
  }

  /** Whether an object is so like a known worm that the network need not be asked. */
  boolean vouchesFor(ObjectTraits traits) {
    return worms.stream().anyMatch(traits::couldBe);
  }
}
