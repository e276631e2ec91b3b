package org.wormbench.segmentation;

import java.util.List;
import java.util.Optional;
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
import org.wormbench.imaging.segment.Relief;
import org.wormbench.segmentation.looks.LooksNetwork;
import org.wormbench.segmentation.looks.Sighting;
import org.wormbench.segmentation.place.Arena;
import org.wormbench.segmentation.place.Well;
import org.wormbench.segmentation.time.Background;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.segmentation.time.StillClutter;
import org.wormbench.signal.Sorted;

/**
 * Has the network look at sample frames, and learns from them the worms, the clutter and the arena.
 */
final class Survey {
  /** The network looks at about this many binned pixels. */
  private static final double PIXEL_BUDGET = 4e5;

  private static final int LEAST_FRAMES = 3;
  private static final int MOST_FRAMES = 20;

  /** An object that keeps less of its contrast in other frames than this has moved. */
  private static final double MOVED = 0.6;

  /**
   * A sample, and what in it is a worm.
   *
   * @param moved those of the worms that other frames do not have
   */
  record Examined(Frame frame, Shift shift, List<Sighting> worms, List<Sighting> moved) {}

  /** The outcome, and whether a third of the frames show a worm that has moved. */
  record Findings(PlateEvidence evidence, List<Examined> examined, boolean moving) {
    Stream<Sighting> worms() {
      return examined.stream().flatMap(sample -> sample.worms().stream());
    }
  }

  private record Judged(Sighting sighting, double stillness, Optional<Boolean> clicked) {}

  private final LooksNetwork network;
  private final List<Frame> samples;
  private final ClickedObjects clicked;
  private final RegisteredFrames registered;
  private final Progress progress;
  private final boolean painted;

  /** Takes whether a tracker's blank has been painted over in the samples. */
  Survey(
      LooksNetwork network,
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
    UnaryOperator<Frame> plain = UnaryOperator.identity();
    Optional<Findings> byLooks =
        clicked
            .type()
            .or(() -> search.among(samples, plain))
            .flatMap(type -> examine(type, samples, plain));
    if (!registered.areEnough()
        || clicked.type().isPresent()
        || byLooks.filter(Findings::moving).isPresent()) {
      return byLooks;
    }
    // Walls or dirt may have hidden the worms from the network, or a worm is in view only briefly.
    Background background = Background.of(registered);
    return search
        .among(background.mostChanged(samples, LEAST_FRAMES), background::removedFrom)
        .flatMap(
            type ->
                examine(
                    type,
                    background.mostChanged(samples, framesFor(type)),
                    background::removedFrom))
        .filter(changed -> byLooks.filter(resting -> covers(resting, changed)).isEmpty())
        .or(() -> byLooks);
  }

  /** Whether what has changed is mostly on worms that were seen anyway, as a head that stirs is. */
  private static boolean covers(Findings seen, Findings changed) {
    List<Box> known = seen.worms().map(Sighting::box).toList();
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

  /** Takes what the network is shown of a sample. */
  private Optional<Findings> examine(
      WormType guess, List<Frame> among, UnaryOperator<Frame> shown) {
    List<Frame> frames =
        Stream.concat(
                clicked.all().stream().map(each -> each.click().frame()).filter(samples::contains),
                Sorted.spread(among, framesFor(guess)).stream())
            .distinct()
            .toList();
    progress.checkCancelled();
    List<Shift> shifts = frames.parallelStream().map(registered::shiftOf).toList();
    List<List<Judged>> judged =
        IntStream.range(0, frames.size())
            .parallel()
            .mapToObj(i -> judge(guess, frames.get(i), shown.apply(frames.get(i)), shifts.get(i)))
            .toList();
    List<Examined> examined =
        IntStream.range(0, frames.size())
            .mapToObj(i -> wormsOf(frames.get(i), shifts.get(i), judged.get(i), guess))
            .toList();
    List<Sighting> worms = examined.stream().flatMap(each -> each.worms().stream()).toList();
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

  private static Examined wormsOf(Frame frame, Shift shift, List<Judged> judged, WormType guess) {
    List<Judged> worms = judged.stream().filter(each -> isWorm(each, guess)).toList();
    return new Examined(
        frame,
        shift,
        worms.stream().map(Judged::sighting).toList(),
        worms.stream().filter(each -> each.stillness() < MOVED).map(Judged::sighting).toList());
  }

  private List<Judged> judge(WormType guess, Frame frame, Frame shown, Shift shift) {
    return new NetworkOutliner(network, guess, StillClutter.NONE)
        .look(shown, Plane.whole(frame)).sightings().stream()
            .filter(guess::admits)
            // What only changes its brightness leaves faint marks, which are taken for worms too
            // easily.
            .filter(
                seen ->
                    shown.equals(frame)
                        || seen.confidence() > PlateEvidence.SURE && seen.tips() > 0.8)
            .map(
                seen ->
                    new Judged(
                        seen,
                        shown.equals(frame) ? registered.stillness(seen, frame, shift) : 0,
                        clicked.verdictOn(seen, frame)))
            .toList();
  }

  /**
   * Time only adds evidence. What moves needs to look somewhat like a worm. The less it stirs, the
   * more it must look like one, with ends, with the size of the others, and be no piece of a fibre.
   */
  private static boolean isWorm(Judged judged, WormType type) {
    Sighting seen = judged.sighting();
    double still = Math.max(0, (judged.stillness() - MOVED) / (1 - MOVED));
    return judged
        .clicked()
        .orElse(
            seen.confidence()
                    > PlateEvidence.LIKELY + still * (PlateEvidence.SURE - PlateEvidence.LIKELY)
                && seen.elongation() > 2.6 + 2 * still
                && seen.tips() >= 1.1 * still
                && seen.areaPx() > 0.35 * still * type.areaPx()
                && (still == 0 || seen.tips() > 1.5 || !seen.goesOn()));
  }

  private PlateEvidence evidence(WormType type, List<Examined> examined, List<Sighting> worms) {
    double palest =
        DoubleStream.concat(
                clicked.worms().stream().mapToDouble(worm -> worm.traits().contrast()),
                DoubleStream.of(
                    type.contrast(),
                    Quantiles.of(
                        worms.stream()
                            .filter(
                                worm ->
                                    worm.confidence() > PlateEvidence.SURE
                                        && worm.areaPx() > 0.4 * type.areaPx())
                            .mapToDouble(Sighting::contrast)
                            .toArray(),
                        0.05)))
            .filter(Double::isFinite)
            .min()
            .orElseThrow();
    boolean masked = painted || Unmasked.isMasked(examined, type);
    List<Well.Corner> places =
        Sorted.spread(worms, 200).stream()
            .map(Sighting::box)
            .map(box -> new Well.Corner(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0))
            .toList();
    return new PlateEvidence(
        type,
        palest,
        masked,
        registered,
        registered.areEnough() && !masked ? clutter(type, palest, examined) : StillClutter.NONE,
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
        frame -> Relief.ofWhole(frame, binning, type.polarity(), type.widthPx()).height(),
        binning,
        0.7 * ThresholdOutliner.OUTLINE * palest,
        resting::cover);
  }
}
