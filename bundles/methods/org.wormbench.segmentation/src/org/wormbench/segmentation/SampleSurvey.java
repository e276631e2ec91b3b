package org.wormbench.segmentation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;
import org.wormbench.imaging.segment.TopHatImage;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.place.Arena;
import org.wormbench.segmentation.place.Well;
import org.wormbench.segmentation.time.MedianBackground;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.segmentation.time.StillClutter;
import org.wormbench.signal.Sorted;

/**
 * Runs the network on sample frames, and learns from them the worm type, the clutter and the arena.
 */
final class SampleSurvey {
  /** The network looks at about this many binned pixels. */
  private static final double PIXEL_BUDGET = 4e5;

  private static final int LEAST_FRAMES = 3;
  private static final int MOST_FRAMES = 20;

  /**
   * A sample, and what in it is a worm.
   *
   * @param moved those of the worms that other frames do not have
   */
  record Examined(Frame frame, Shift shift, List<NetworkObject> worms, List<NetworkObject> moved) {}

  /** The outcome, and whether a third of the frames show a worm that has moved. */
  record Findings(PlateEvidence evidence, List<Examined> examined, boolean moving) {
    Stream<NetworkObject> worms() {
      return examined.stream().flatMap(sample -> sample.worms().stream());
    }
  }

  private final UnetRunner network;
  private final List<Frame> samples;
  private final ClickedObjects clicked;
  private final RegisteredFrames registered;
  private final Progress progress;
  private final boolean painted;

  /** Takes whether a tracker's blank has been painted over in the samples. */
  SampleSurvey(
      UnetRunner network,
      List<Frame> samples,
      boolean painted,
      List<Click> clicks,
      Progress progress) {
    this.painted = painted;
    this.network = network;
    this.samples = samples;
    this.progress = progress;
    clicked = ClickedObjects.of(clicks, network);
    registered = RegisteredFrames.of(samples);
  }

  /** Nothing if no sample shows a worm. */
  Optional<Findings> run() {
    ScaleSearch search = new ScaleSearch(network, registered, progress);

    Optional<Findings> byLooks =
        clicked
            .type()
            .or(() -> search.among(samples, UnaryOperator.identity()))
            .flatMap(type -> examine(type, samples, Optional.empty()));
    if (!registered.areEnough()
        || clicked.type().isPresent()
        || byLooks.filter(Findings::moving).isPresent()) {
      return byLooks;
    }
    // Walls or dirt may have hidden the worms from the network, or a worm is in view only briefly.
    MedianBackground background = new MedianBackground(registered);
    return search
        .among(background.mostChanged(samples, LEAST_FRAMES), background::removedFrom)
        .flatMap(
            type ->
                examine(
                    type,
                    background.mostChanged(samples, framesFor(type)),
                    Optional.of(background)))
        .filter(changed -> byLooks.filter(resting -> covers(resting, changed)).isEmpty())
        .or(() -> byLooks);
  }

  /** Whether the changed pixels lie mostly on worms that were already found. */
  private static boolean covers(Findings seen, Findings changed) {
    List<Box> known = seen.worms().map(NetworkObject::box).toList();
    return changed
                .worms()
                .mapToInt(
                    worm -> known.stream().anyMatch(box -> box.overlap(worm.box()) > 0) ? 1 : -1)
                .sum()
            > 0
        && seen.evidence().type().areaPx() > 0.7 * changed.evidence().type().areaPx();
  }

  private int framesFor(WormType type) {
    double pixels =
        (double) samples.get(0).width()
            * samples.get(0).height()
            / Math.pow(type.networkBinning(), 2);
    return (int) Math.max(LEAST_FRAMES, Math.min(MOST_FRAMES, PIXEL_BUDGET / pixels));
  }

  /** Takes a background if the network is to see the samples without it. */
  private Optional<Findings> examine(
      WormType guess, List<Frame> among, Optional<MedianBackground> removed) {
    List<Frame> frames =
        Stream.concat(
                clicked.all().stream().map(each -> each.click().frame()).filter(samples::contains),
                Sorted.spread(among, framesFor(guess)).stream())
            .distinct()
            .toList();
    progress.checkCancelled();
    List<Shift> shifts = frames.parallelStream().map(registered::shiftOf).toList();
    if (clicked.worms().isEmpty()
        && !SearchWindows.isShownWhole(frames.get(0), guess.networkBinning())
        && IntStream.range(0, frames.size())
            .noneMatch(i -> hasWormInWindows(guess, frames.get(i), shifts.get(i), removed))) {
      return Optional.empty();
    }
    IntFunction<Examined> examineFrame =
        i ->
            examine(
                guess, frames.get(i), shifts.get(i), removed, shown -> List.of(Plane.whole(shown)));
    List<Examined> examined =
        IntStream.range(0, frames.size()).parallel().mapToObj(examineFrame).toList();
    List<NetworkObject> worms = examined.stream().flatMap(each -> each.worms().stream()).toList();
    if (worms.isEmpty() && clicked.worms().isEmpty()) {
      return Optional.empty();
    }
    progress.checkCancelled();
    WormType type =
        worms.isEmpty() || !clicked.worms().isEmpty()
            ? guess
            : WormType.of(
                worms,
                worm ->
                    Math.pow(worm.confidence(), 4)
                        * Math.min(guess.areaPx(), worm.areaPx())
                        * Math.min(guess.contrast(), worm.contrast()));
    long moving = examined.stream().filter(sample -> !sample.moved().isEmpty()).count();
    return Optional.of(
        new Findings(evidence(type, examined, worms), examined, 3 * moving >= frames.size()));
  }

  /** A quick look at a large frame, which spares an empty plate the whole examination. */
  private boolean hasWormInWindows(
      WormType guess, Frame frame, Shift shift, Optional<MedianBackground> removed) {
    return !examine(
            guess,
            frame,
            shift,
            removed,
            shown -> SearchWindows.of(shown, guess.networkBinning(), guess.polarity()))
        .worms()
        .isEmpty();
  }

  private Examined examine(
      WormType guess,
      Frame frame,
      Shift shift,
      Optional<MedianBackground> removed,
      Function<Frame, List<Box>> windows) {
    Frame shown = removed.map(background -> background.removedFrom(frame)).orElse(frame);
    NetworkOutliner outliner = new NetworkOutliner(network, guess, StillClutter.NONE);
    List<WormCandidate> candidates =
        windows.apply(shown).stream()
            .flatMap(window -> outliner.look(shown, window).detectedObjects().stream())
            .filter(guess::admits)
            .filter(seen -> removed.isEmpty() || isClearChange(seen, removed.get(), shift))
            .map(
                seen ->
                    removed.isEmpty()
                        ? WormCandidate.of(
                            seen, registered, frame, shift, clicked.verdictOn(seen, frame))
                        : new WormCandidate(seen, 0, false, clicked.verdictOn(seen, frame)))
            .toList();

    List<WormCandidate> worms =
        candidates.stream().noneMatch(each -> each.isWorm(guess, false))
            ? List.of()
            : candidates.stream().filter(each -> each.isWorm(guess, true)).toList();
    return new Examined(
        frame,
        shift,
        worms.stream().map(WormCandidate::detected).toList(),
        worms.stream().filter(WormCandidate::hasMoved).map(WormCandidate::detected).toList());
  }

  /** A mark that only changes its brightness leaves a faint trace, which may look like a worm. */
  private static boolean isClearChange(NetworkObject seen, MedianBackground removed, Shift shift) {
    return seen.confidence() > PlateEvidence.SURE
        && seen.tips() > 0.8
        && !removed.mayHaveLeft(seen, shift);
  }

  private PlateEvidence evidence(
      WormType type, List<Examined> examined, List<NetworkObject> worms) {
    double[] wormLengths =
        worms.stream()
            .filter(
                worm ->
                    worm.confidence() > PlateEvidence.SURE && worm.areaPx() > 0.4 * type.areaPx())
            .mapToDouble(NetworkObject::contrast)
            .toArray();
    double palest =
        DoubleStream.concat(
                clicked.worms().stream().mapToDouble(worm -> worm.traits().contrast()),
                DoubleStream.of(type.contrast(), Quantiles.of(wormLengths, 0.05)))
            .filter(Double::isFinite)
            .min()
            .orElseThrow();
    boolean masked = painted || InpaintedFrame.isMasked(examined, type);
    List<Well.Corner> places =
        Sorted.spread(worms, 200).stream()
            .map(NetworkObject::box)
            .map(box -> new Well.Corner(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0))
            .toList();
    StillClutter clutter =
        registered.areEnough() && !masked ? clutter(type, palest, examined) : StillClutter.NONE;
    return new PlateEvidence(
        type,
        palest,
        masked,
        registered,
        clutter,
        clutter.sampled(
            Plane.whole(samples.get(samples.size() / 2)),
            type.binningTo(ThresholdOutliner.ROUGH_WIDTH_PX)),
        masked ? Arena.OPEN : Arena.find(registered, type.lengthPx(), places),
        clicked);
  }

  private StillClutter clutter(WormType type, double palest, List<Examined> examined) {
    int binning = type.binningTo(ThresholdOutliner.FINE_WIDTH_PX);
    RestingWorms resting = new RestingWorms(registered.frames().get(0), binning, type, examined);
    clicked
        .worms()
        .forEach(worm -> examined.forEach(sample -> resting.addUnseen(worm.click(), sample)));
    return StillClutter.of(
        registered,
        frame -> TopHatImage.ofWhole(frame, binning, type.polarity(), type.widthPx()).height(),
        binning,
        0.7 * ThresholdOutliner.OUTLINE * palest,
        resting::cover);
  }
}
