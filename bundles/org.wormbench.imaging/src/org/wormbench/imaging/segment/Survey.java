package org.wormbench.imaging.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;

/**
 * Learns how a recording's worm looks, by trying both polarities at every scale on sample frames.
 */
final class Survey {
  /** The search is costly, so it takes fewer samples the larger they are. */
  private static final double PIXEL_BUDGET = 3e6;

  private static final int MIN_SAMPLES = 6;
  private static final int MAX_SAMPLES = 16;

  /** The coarsest scale still has this many pixels along the longer side. */
  private static final int MIN_SIDE = 28;

  /** A reading of the samples, and what it finds in each of them. */
  private record Reading(int polarity, boolean masked, List<List<Sighting>> sightings) {
    List<Sighting> winners() {
      return sightings.stream()
          .flatMap(seen -> seen.stream().max(Comparator.comparingDouble(Sighting::score)).stream())
          .filter(best -> best.score() > 0)
          .toList();
    }

    double score() {
      return winners().stream().mapToDouble(Sighting::score).sum();
    }
  }

  private Survey() {}

  /** The worm's appearance; nothing if no sample shows anything like a worm. */
  static Optional<Appearance> of(List<Frame> offered, Progress progress) {
    double pixels = (double) offered.get(0).width() * offered.get(0).height();
    int count = (int) Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, PIXEL_BUDGET / pixels));
    int stride = (offered.size() + count - 1) / count;
    // If the worm is in view only briefly, the samples that were passed over get their turn.
    for (int first = 0; first < stride; first++) {
      List<Frame> samples =
          IntStream.iterate(first, i -> i < offered.size(), i -> i + stride)
              .mapToObj(offered::get)
              .toList();
      Reading best = bestReading(samples, progress);
      if (best.score() > 0) {
        return Optional.of(summarise(best));
      }
    }
    return Optional.empty();
  }

  private static Reading bestReading(List<Frame> samples, Progress progress) {
    Reading plain = betterPolarity(samples, false, progress);
    if (samples.stream().filter(Unmasked::isPlausible).count() * 2 < samples.size()) {
      return plain;
    }
    Reading masked =
        betterPolarity(
            samples.stream().map(frame -> Unmasked.of(frame).frame()).toList(), true, progress);
    return masked.score() > 0 && (plain.score() == 0 || isWormInAnIsland(masked, plain))
        ? masked
        : plain;
  }

  /**
   * Read plainly, the island that a tracker leaves around a worm is a fat bright worm itself. The
   * masked reading wins if it finds a body well inside that, not a mere stripe of its texture.
   */
  private static boolean isWormInAnIsland(Reading masked, Reading plain) {
    Appearance inner = summarise(masked);
    Appearance outer = summarise(plain);
    boolean wormShaped = inner.areaPx() < 24 * inner.widthPx() * inner.widthPx();
    boolean slimmer = inner.areaPx() < 0.7 * outer.areaPx();
    return masked.score() > 0.7 * plain.score()
        || wormShaped
            && slimmer
            && masked.winners().size() * 2 > plain.winners().size()
            && inner.contrast() > 0.15 * outer.contrast()
            && (inner.polarity() < 0 || outer.areaPx() < 7 * outer.widthPx() * outer.widthPx());
  }

  private static Reading betterPolarity(List<Frame> samples, boolean masked, Progress progress) {
    Reading dark = read(samples, -1, masked, progress);
    Reading bright = read(samples, 1, masked, progress);
    return bright.score() > dark.score() ? bright : dark;
  }

  private static Reading read(
      List<Frame> samples, int polarity, boolean masked, Progress progress) {
    List<List<Sighting>> sightings =
        samples.stream().<List<Sighting>>map(frame -> new ArrayList<>()).toList();
    int side =
        samples.stream()
            .mapToInt(frame -> Math.max(frame.width(), frame.height()))
            .max()
            .orElseThrow();
    for (int factor = 1; factor == 1 || side / factor >= MIN_SIDE; factor *= 2) {
      int binning = factor;
      List<Relief> reliefs =
          samples.parallelStream()
              .map(frame -> Relief.of(frame, Plane.whole(frame), binning, polarity, 7.0 * binning))
              .toList();
      progress.checkCancelled();
      IntStream.range(0, samples.size())
          .parallel()
          .forEach(i -> sightings.get(i).addAll(Sighting.in(reliefs.get(i), reliefs)));
    }
    return new Reading(polarity, masked, sightings);
  }

  private static Appearance summarise(Reading reading) {
    List<Sighting> winners = reading.winners();
    // Where the worm is out of view, something poorer has won.
    double good = 0.3 * Quantiles.of(winners.stream().mapToDouble(Sighting::score).toArray(), 0.9);
    List<Sighting> worms = winners.stream().filter(sighting -> sighting.score() >= good).toList();
    List<Box> fixtures =
        reading.sightings().stream()
            .flatMap(List::stream)
            .filter(other -> other.stillness() > 0.6 && other.score() < good)
            .map(Sighting::box)
            .filter(
                box ->
                    worms.stream().filter(worm -> worm.box().overlap(box) > 0).count() * 2
                        < worms.size())
            .distinct()
            .toList();
    return new Appearance(
        reading.polarity(),
        reading.masked(),
        median(worms, Sighting::widthPx),
        median(worms, Sighting::areaPx),
        median(worms, Sighting::contrast),
        fixtures);
  }

  private static double median(List<Sighting> sightings, ToDoubleFunction<Sighting> measure) {
    return Quantiles.median(sightings.stream().mapToDouble(measure).toArray());
  }
}
