package org.wormbench.segmentation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;

/**
 * Finds the worms of any frame: by thresholds where the survey trusts them, else by the network.
 */
final class AutoFinder implements WormFinder {
  /** A rival is kept if it is this nearly as likely as the best, so that tracking can choose. */
  private static final double RIVAL_SHARE = 0.3;

  private static final int MAX_CANDIDATES = 4;
  private static final double LIKE_THE_WORM = 0.5;

  private final PlateEvidence evidence;
  private final WormType type;
  private final ThresholdTrust trust;
  private final UnetRunner looks;

  AutoFinder(SampleSurvey.Findings findings, UnetRunner network) {
    evidence = findings.evidence();
    type = evidence.type();
    trust = ThresholdTrust.of(findings, network);
    looks = network;
  }

  @Override
  public List<WormMask> find(Frame frame) {
    ThresholdOutliner outliner = evidence.outliner(frame);
    List<ThresholdOutliner.Proposal> proposals =
        likeliest(
            outliner.proposals(),
            ThresholdOutliner.Proposal::traits,
            trust.worms().isEmpty() ? 0 : RIVAL_SHARE / 3);
    List<OutlinedObject> worms = worms(frame, outliner, proposals);
    // The network may not know a tight coil. What has the one worm's size is left for the fit to
    // judge.
    return masks(
        worms.isEmpty()
            ? proposals.stream()
                .limit(1)
                .flatMap(proposal -> outliner.outline(proposal).stream())
                .filter(
                    outline ->
                        likeness(outline.traits()) > LIKE_THE_WORM
                            && isClicked(outline.traits()).orElse(true))
                .toList()
            : likeliest(worms, OutlinedObject::traits, RIVAL_SHARE));
  }

  private double likeness(ObjectTraits traits) {
    return type.likeness(traits.areaPx(), traits.contrast());
  }

  private <T> List<T> likeliest(
      List<T> objects, Function<T, ObjectTraits> traits, double rivalShare) {
    ToDoubleFunction<T> likeness = object -> likeness(traits.apply(object));
    double least = rivalShare * objects.stream().mapToDouble(likeness).max().orElse(0);
    return objects.stream()
        .filter(object -> likeness.applyAsDouble(object) >= least)
        .sorted(Comparator.comparingDouble(likeness).reversed())
        .limit(MAX_CANDIDATES)
        .toList();
  }

  @Override
  public List<WormMask> findAll(Frame frame) {
    ThresholdOutliner outliner = evidence.outliner(frame);
    return masks(worms(frame, outliner, outliner.proposals()));
  }

  private static List<WormMask> masks(List<OutlinedObject> worms) {
    return worms.stream().map(worm -> worm.mask().get()).filter(mask -> mask.areaPx() > 0).toList();
  }

  private List<OutlinedObject> worms(
      Frame frame, ThresholdOutliner outliner, List<ThresholdOutliner.Proposal> proposals) {
    List<OutlinedObject> worms = new ArrayList<>();
    List<ThresholdOutliner.Proposal> doubtful = new ArrayList<>();
    Map<WormMask, OutlinedObject> known = new LinkedHashMap<>();
    for (ThresholdOutliner.Proposal proposal : proposals) {
      Optional<OutlinedObject> outline =
          trust.worms().isEmpty() || !evidence.isInArena(proposal.box())
              ? Optional.empty()
              : outliner.outline(proposal).filter(this::isKnownWorm);
      if (outline.isPresent()) {
        WormMask mask = outline.get().mask().get();
        if (known.keySet().stream()
            .noneMatch(
                other ->
                    mask.bounds().overlap(other.bounds()) > 0
                        && BoxOutliner.shared(mask, other) > 0)) {
          known.put(mask, new OutlinedObject(outline.get().traits(), () -> mask));
        }
      } else {
        doubtful.add(proposal);
      }
    }
    NetworkOutliner network = new NetworkOutliner(looks, type, outliner.clutter());
    List<NetworkObject> seen =
        network
            .around(
                outliner.frame(), doubtful.stream().map(ThresholdOutliner.Proposal::box).toList())
            .stream()
            .filter(detected -> evidence.isWorm(detected, outliner.clutter()))
            .toList();
    for (NetworkObject detected : seen) {
      List<WormMask> within =
          known.keySet().stream().filter(mask -> detected.shareOn(mask) > 0.1).toList();
      // The network may see a known worm again, or see it with a paler one against it.
      if (within.stream().mapToDouble(detected::shareOn).sum() < 0.65) {
        within.forEach(known::remove);
        Supplier<WormMask> outlineMask =
            () -> trust.outlines() ? outliner.outline(detected) : network.outline(detected, frame);
        worms.add(new OutlinedObject(ObjectTraits.of(detected), outlineMask));
      }
    }
    doubtful.stream()
        .filter(
            proposal ->
                seen.stream().noneMatch(detected -> detected.box().overlap(proposal.box()) > 0))
        .filter(proposal -> isClicked(proposal.traits()).orElse(false))
        .flatMap(proposal -> outliner.outline(proposal).stream())
        .forEach(worms::add);
    worms.addAll(known.values());
    return worms;
  }

  private Optional<Boolean> isClicked(ObjectTraits traits) {
    return evidence.clicked().verdictOnLike(traits, type.polarity());
  }

  private boolean isKnownWorm(OutlinedObject outline) {
    return trust.vouchesFor(outline.traits()) && isClicked(outline.traits()).orElse(true);
  }

  @Override
  public String description() {
    int wells = evidence.arena().wells().size();
    return String.format(
        Locale.ROOT,
        "a %s worm about %.0f px wide, with a contrast of %.0f grey levels%s%s, outlined by %s",
        type.polarity() > 0 ? "bright" : "dark",
        type.widthPx(),
        type.contrast(),
        evidence.masked() ? ", on a masked background" : "",
        wells == 0 ? "" : wells == 1 ? ", within a rim" : ", in " + wells + " wells",
        !trust.outlines()
            ? "the network"
            : trust.worms().isEmpty() ? "thresholds that the network checks" : "thresholds");
  }
}
