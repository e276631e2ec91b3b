package org.wormbench.detection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.SampleProbe.Sighting;
import org.wormbench.imaging.Quantiles;
import org.wormbench.signal.Sorted;

/**
 * Chooses one polarity for a set of images, one scale for its worms and one for its eggs. It
 * searches an image pyramid, and then scales the surest objects to a set length, so that the result
 * does not depend on the magnification.
 */
public final class ScaleSurvey {
  /** An egg's length in micrometres, and as a share of an adult's. */
  private static final double EGG_UM = 50;

  private static final double EGG_SHARE = 1 / 20.0;

  /** A shorter egg cannot be told from a speck. */
  private static final double LEAST_EGG_PX = 4.5;

  private static final Size WORMS = new Size(false, 30, 95, 200);
  private static final Size EGGS = new Size(true, 5.5, 11, 19);

  /** Images are enlarged only to give worms this length, as that adds no detail. */
  private static final double SHORT_WORM_PX = 56;

  /** Worms that are no longer than this at the eggs' scale need no pass of their own. */
  private static final double LONG_WORM_PX = 115;

  private static final double MOST_SCALE = 2.2;
  private static final int SAMPLES = 4;
  private static final int LEAST_SIDE_PX = 96;
  private static final List<Double> PYRAMID = List.of(1 / 32.0, 1 / 16.0, 0.125, 0.25, 0.5, 1.0);

  /** The sureness from which worms, and eggs, set a scale. */
  private static final double SURE_WORMS = 0.15;

  private static final double SURE_EGGS = 2;

  /** That from which a set surely has eggs. */
  private static final double SEEN_EGGS = 6;

  /** The clarity of about three sure worms. */
  private static final double DECISIVE = 1.8;

  private final SampleProbe probe;
  private final Progress progress;

  /** The lengths of a class that the built-in model knows, in working pixels. */
  private record Size(boolean egg, double least, double best, double most) {
    List<Sighting> among(List<Sighting> found, double scale) {
      return found.stream()
          .filter(
              own ->
                  own.isEgg() == egg
                      && scale * own.found().length() > least
                      && scale * own.found().length() < most)
          .toList();
    }
  }

  /** What one level of the pyramid shows in one polarity. */
  private record Level(Polarity polarity, List<Sighting> worms, List<Sighting> eggs) {}

  private ScaleSurvey(SampleProbe probe, Progress progress) {
    this.probe = probe;
    this.progress = progress;
  }

  /** Surveys a few of some images. A scale that is given, or is the model's own, is kept. */
  public static <T> SetSurvey of(
      Detector detector,
      List<T> images,
      Function<T, Optional<Frame>> read,
      Optional<Double> given,
      Optional<Double> micrometresPerPixel,
      Progress progress) {
    detector.warmUp();
    ScaleSurvey survey =
        new ScaleSurvey(
            new SampleProbe(
                detector,
                Sorted.spread(images, SAMPLES).stream()
                    .map(read)
                    .flatMap(Optional::stream)
                    .toList()),
            progress);
    List<Polarity> polarities =
        detector.model().onePolarity()
            ? List.of(Polarity.DARK, Polarity.BRIGHT)
            : List.of(Polarity.EITHER);
    return given
        .or(detector.model()::scale)
        .map(scale -> survey.at(scale, polarities))
        .orElseGet(() -> survey.free(polarities, micrometresPerPixel));
  }

  private SetSurvey at(double scale, List<Polarity> polarities) {
    List<SampleProbe.Window> windows = probe.windows(scale);
    Map<Polarity, Double> evidence = new EnumMap<>(Polarity.class);
    polarities.forEach(
        polarity -> evidence.put(polarity, clarity(probe.look(windows, scale, polarity))));
    ScalePlan plan = new ScalePlan(scale, best(evidence));
    return new SetSurvey(
        plan, Double.NaN, Double.NaN, false, rival(evidence), true, probe.repeats(plan));
  }

  private static Polarity best(Map<Polarity, Double> evidence) {
    return Collections.max(evidence.keySet(), Comparator.comparing(evidence::get));
  }

  private static double rival(Map<Polarity, Double> evidence) {
    return evidence.size() < 2
        ? 0
        : Collections.min(evidence.values())
            / (Collections.max(evidence.values()) + Double.MIN_NORMAL);
  }

  /**
   * Looks from coarse to fine, and sums each polarity's evidence. It drops a polarity that has
   * lost, and stops where even eggs would be too large.
   */
  private List<Level> pyramid(List<Polarity> polarities, Map<Polarity, Double> evidence) {
    List<Level> levels = new ArrayList<>();
    for (double scale :
        PYRAMID.stream()
            .filter(own -> own == 1 || own * probe.longestSide() >= LEAST_SIDE_PX)
            .toList()) {
      progress.checkCancelled();
      if (levels.stream()
          .anyMatch(
              level ->
                  clarity(level.worms()) > DECISIVE
                      && scale * length(level.worms(), 0.5) > 4 * WORMS.most())) {
        break;
      }
      List<SampleProbe.Window> windows = probe.windows(scale);
      boolean decided =
          !evidence.isEmpty() && evidence.get(best(evidence)) > DECISIVE && rival(evidence) < 0.05;
      for (Polarity polarity : decided ? List.of(best(evidence)) : polarities) {
        List<Sighting> found = probe.look(windows, scale, polarity);
        Level level = new Level(polarity, WORMS.among(found, scale), EGGS.among(found, scale));
        evidence.merge(polarity, clarity(level.worms()) + clarity(level.eggs()) / 4, Double::sum);
        levels.add(level);
      }
    }
    return levels;
  }

  private SetSurvey free(List<Polarity> polarities, Optional<Double> micrometresPerPixel) {
    Map<Polarity, Double> evidence = new EnumMap<>(Polarity.class);
    List<Level> levels = pyramid(polarities, evidence);
    Polarity polarity = best(evidence);
    levels.removeIf(level -> level.polarity() != polarity);
    List<Sighting> worms =
        settled(
            Collections.max(
                levels.stream().map(Level::worms).toList(),
                Comparator.comparingDouble(
                    own -> own.isEmpty() ? 0 : clarity(own) * length(own, 0.5))),
            WORMS,
            SURE_WORMS,
            polarity);
    double worm = length(worms, 0.5);
    double adult = length(worms, 0.9);
    boolean fits =
        micrometresPerPixel.filter(size -> size * worm < 120 || size * worm > 2200).isEmpty();
    List<Sighting> eggs = eggs(levels, adult, polarity);
    Optional<Double> calibrated =
        micrometresPerPixel.filter(size -> fits).map(size -> EGG_UM / size);
    double egg = calibrated.orElse(eggs.isEmpty() ? EGG_SHARE * adult : length(eggs, 0.5));
    ScalePlan plan =
        plan(
            worm,
            egg,
            calibrated.isPresent() || !eggs.isEmpty(),
            polarity,
            sureness(eggs) >= SEEN_EGGS);
    return new SetSurvey(
        plan, worm, egg, Double.isNaN(egg), rival(evidence), fits, probe.repeats(plan));
  }

  /** The set's sure eggs. An egg is a twentieth of an adult, and a fifth of the youngest larva. */
  private List<Sighting> eggs(List<Level> levels, double adultPx, Polarity polarity) {
    Predicate<Sighting> possible =
        own ->
            Double.isNaN(adultPx)
                || own.found().length() > adultPx / 40 && own.found().length() < adultPx / 2.5;
    List<Sighting> eggs =
        Collections.max(
            levels.stream().map(level -> level.eggs().stream().filter(possible).toList()).toList(),
            Comparator.comparingDouble(ScaleSurvey::clarity));
    double expected = EGG_SHARE * adultPx;
    if (sureness(eggs) < SURE_EGGS && expected > 0.8 * LEAST_EGG_PX && expected < 7) {
      double scale = Math.min(MOST_SCALE, EGGS.best() / expected);
      eggs = EGGS.among(probe.look(scale, polarity), scale);
    }
    List<Sighting> settled = settled(eggs, EGGS, SURE_EGGS, polarity);
    return length(settled, 0.5) >= LEAST_EGG_PX ? settled : List.of();
  }

  /**
   * The objects of a class, found again at the scale that suits them until that stays; none if they
   * are not sure enough.
   */
  private List<Sighting> settled(
      List<Sighting> first, Size size, double leastSureness, Polarity polarity) {
    List<Sighting> found = first;
    double scale = 0;
    for (int round = 0; round < 2 && sureness(found) > leastSureness / 4; round++) {
      progress.checkCancelled();
      double next =
          size.egg()
              ? Math.min(MOST_SCALE, size.best() / length(found, 0.5))
              : wormScale(length(found, 0.5));
      if (Math.abs(scale / next - 1) > 0.08) {
        scale = next;
        found = size.among(probe.look(scale, polarity), scale);
      }
    }
    return sureness(found) < leastSureness ? List.of() : found;
  }

  private static double wormScale(double lengthPx) {
    return Math.min(
        Math.min(MOST_SCALE, WORMS.best() / lengthPx), Math.max(1, SHORT_WORM_PX / lengthPx));
  }

  /** Images are enlarged for eggs only if those are known to be there, or their size is. */
  private static ScalePlan plan(
      double wormPx, double eggPx, boolean known, Polarity polarity, boolean seen) {
    double forEggs =
        Double.isNaN(eggPx) ? 1 : Math.min(known ? MOST_SCALE : 1, EGGS.best() / eggPx);
    double forWorms =
        Double.isNaN(wormPx)
            ? Double.isNaN(eggPx) ? 1 : wormScale(eggPx / EGG_SHARE / 2)
            : wormScale(wormPx);
    if (eggPx < LEAST_EGG_PX) {
      return new ScalePlan(
          forWorms,
          polarity,
          Optional.empty(),
          Optional.of(
              String.format(
                  Locale.ROOT,
                  "Eggs are not counted: one would be about %.1f pixels long here, and %.1f are needed to tell it from a speck. For eggs, use a higher magnification. If the worms here are larvae, give --um-per-px.",
                  eggPx,
                  LEAST_EGG_PX)),
          false);
    }
    boolean apart = forEggs * wormPx > LONG_WORM_PX || forEggs < forWorms;
    return new ScalePlan(
        apart ? forWorms : forEggs,
        polarity,
        Optional.of(forEggs).filter(scale -> apart),
        Optional.empty(),
        seen);
  }

  private static double sureness(List<Sighting> found) {
    return found.stream().mapToDouble(Sighting::sureness).sum();
  }

  /**
   * The sure score mass times its share of all score mass. A wrong scale or polarity gives many
   * doubtful boxes.
   */
  private static double clarity(List<Sighting> found) {
    double sure = sureness(found);
    return sure * sure / (1 + sure + found.stream().mapToDouble(own -> own.mark().doubt()).sum());
  }

  /**
   * A quantile of the objects' lengths, weighted by their sureness and by those lengths; NaN for
   * none.
   */
  private static double length(List<Sighting> found, double share) {
    return Quantiles.weighted(
        found.stream().mapToDouble(own -> own.found().length()).toArray(),
        found.stream()
            .mapToDouble(own -> own.sureness() * own.found().length() * (own.whole() ? 1 : 0.1))
            .toArray(),
        share);
  }
}
