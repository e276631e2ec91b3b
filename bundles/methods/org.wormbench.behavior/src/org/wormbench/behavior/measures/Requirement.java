package org.wormbench.behavior.measures;

import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.behavior.LengthUnit;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.wave.Gait;
import org.wormbench.features.Need;

/** What a built-in measure needs of a worm, with the reason for an empty cell. */
record Requirement(Predicate<WormBehavior> isMet, String lack) {
  static final Requirement POSTURES = without(TrackFlaw.CENTROIDS, "There are only centroids.");
  static final Requirement MOTION =
      without(TrackFlaw.SPARSE, "Postures come fewer than twice a second.");
  static final Requirement WAVE =
      without(TrackFlaw.FAST_WAVE, "The frame rate is too low for so fast a body wave.");
  static final Requirement PLACES =
      new Requirement(worm -> !worm.route().isEmpty(), Need.PLACE.lack() + ".");
  static final Requirement STATES =
      new Requirement(
          worm -> worm.windows().stream().anyMatch(window -> window.state() != WormState.UNKNOWN),
          "It has no states. The warnings say why.");
  static final Requirement SWIMS =
      new Requirement(
          worm -> any(worm, row -> worm.gaits().is(row, Gait.SWIM)), "It does not swim.");
  static final Requirement ON_AGAR =
      new Requirement(
          worm -> any(worm, row -> !worm.gaits().isInLiquid(row)),
          "It swims, and this is a measure of crawling.");

  private static Requirement without(TrackFlaw flaw, String lack) {
    return new Requirement(worm -> !worm.trace().flaws().containsKey(flaw), lack);
  }

  private static boolean any(WormBehavior worm, IntPredicate test) {
    return IntStream.range(0, worm.rows()).anyMatch(test);
  }

  static Requirement lengthsIn(String suffix) {
    LengthUnit unit =
        Stream.of(LengthUnit.values())
            .filter(each -> each.suffix().equals(suffix))
            .findAny()
            .orElseThrow();
    return new Requirement(
        worm -> unit.fits(worm.subject()),
        "Its lengths cannot be given in " + unit.symbol() + ". Give every input a scale.");
  }
}
