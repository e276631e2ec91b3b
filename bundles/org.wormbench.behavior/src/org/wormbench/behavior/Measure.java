package org.wormbench.behavior;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.behavior.posture.Event;
import org.wormbench.behavior.states.State;
import org.wormbench.behavior.states.Window;

/**
 * One number for a worm; NaN if it cannot be measured.
 *
 * @param column its name in a table
 * @param label its name on an axis, with its unit
 * @param help what it is, in a sentence
 * @param compared whether groups are tested on it
 * @param needsHead whether it tells forward from backward
 */
public record Measure(
    String column,
    String label,
    String help,
    boolean compared,
    boolean needsHead,
    ToDoubleFunction<Worm> of) {
  /** One that does not depend on which end is the head. */
  private Measure(
      String column, String label, String help, boolean compared, ToDoubleFunction<Worm> of) {
    this(column, label, help, compared, false, of);
  }

  private Measure needingHead() {
    return new Measure(column, label, help, compared, true, of);
  }

  /** Every measure, with lengths in some unit. */
  public static List<Measure> all(LengthUnit unit) {
    return Stream.concat(ofCentroid(unit).stream(), ofPosture().stream()).toList();
  }

  private static List<Measure> ofCentroid(LengthUnit unit) {
    String rate = "_" + unit.suffix() + "_per_s";
    String symbol = " (" + unit.symbol() + "/s)";
    return List.of(
        new Measure(
            "roaming_share",
            "Share of time roaming",
            "The share of its windows with a state that are roaming.",
            true,
            worm ->
                mean(
                    worm,
                    state -> state != State.UNKNOWN,
                    window -> window.state() == State.ROAMING ? 1 : 0)),
        new Measure(
            "switches_per_h",
            "Changes of state an hour",
            "Changes of state from one window to the next, for each hour of such pairs.",
            false,
            Measure::switches),
        new Measure(
            "speed" + rate,
            "Speed" + symbol,
            "The mean speed of its windows.",
            true,
            worm -> mean(worm, state -> true, Window::speed)),
        new Measure(
            "roaming_speed" + rate,
            "Roaming speed" + symbol,
            "The same, while it roams.",
            true,
            worm -> mean(worm, State.ROAMING::equals, Window::speed)),
        new Measure(
            "dwelling_speed" + rate,
            "Dwelling speed" + symbol,
            "The same, while it dwells.",
            true,
            worm -> mean(worm, State.DWELLING::equals, Window::speed)),
        new Measure(
            "angular_speed_rad_per_s",
            "Angular speed (rad/s)",
            "The mean angular speed of its windows.",
            true,
            worm -> mean(worm, state -> true, Window::angularSpeed)));
  }

  private static List<Measure> ofPosture() {
    return List.of(
        new Measure(
                "backward_share",
                "Share of time backward",
                "The share of frames in which the centroid moves tail first.",
                false,
                worm ->
                    IntStream.range(0, worm.direction().length)
                        .mapToDouble(row -> worm.direction()[row])
                        .filter(Double::isFinite)
                        .map(angle -> angle > Math.PI / 2 ? 1 : 0)
                        .average()
                        .orElse(Double.NaN))
            .needingHead(),
        rate(Event.Kind.REVERSAL, "Reversals", true).needingHead(),
        new Measure(
                "reversal_s",
                "Length of a reversal (s)",
                "The mean duration of its reversals.",
                false,
                worm ->
                    worm.events(Event.Kind.REVERSAL)
                        .mapToDouble(worm::seconds)
                        .average()
                        .orElse(Double.NaN))
            .needingHead(),
        rate(Event.Kind.REFERENCE_REVERSAL, "Reversals by reference points", false).needingHead(),
        rate(Event.Kind.OMEGA_TURN, "Omega turns", true),
        rate(Event.Kind.DELTA_TURN, "Delta turns", true),
        new Measure(
            "ventral_turn_share",
            "Share of turns that are ventral",
            "Among the turns whose side is known, the share that are ventral.",
            false,
            worm ->
                worm.events().stream()
                    .filter(event -> event.side() != Event.Side.UNKNOWN)
                    .mapToInt(event -> event.side() == Event.Side.VENTRAL ? 1 : 0)
                    .average()
                    .orElse(Double.NaN)),
        rate(Event.Kind.FORWARD_WAVE, "Forward waves", true).needingHead(),
        rate(Event.Kind.BACKWARD_WAVE, "Backward waves", false).needingHead());
  }

  private static Measure rate(Event.Kind kind, String label, boolean compared) {
    return new Measure(
        kind.name().toLowerCase(Locale.ROOT) + "s_per_min",
        label + " a minute",
        label + " for each minute in which they could be seen.",
        compared,
        worm -> worm.perMinute(kind, state -> true));
  }

  private static double mean(Worm worm, Predicate<State> among, ToDoubleFunction<Window> value) {
    return worm.windows().stream()
        .filter(window -> among.test(window.state()))
        .mapToDouble(value)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double switches(Worm worm) {
    List<Window> windows = worm.windows();
    int switches = 0;
    double seconds = 0;
    for (int i = 1; i < windows.size(); i++) {
      if (windows.get(i - 1).state() != State.UNKNOWN && windows.get(i).state() != State.UNKNOWN) {
        switches += windows.get(i - 1).state() == windows.get(i).state() ? 0 : 1;
        seconds += windows.get(i).seconds();
      }
    }
    return switches * 3600.0 / seconds;
  }

  /**
   * Its values for those worms of a group that have one, were tracked for long enough, and have a
   * sure head if it needs one.
   */
  public double[] among(Analysis analysis, String group) {
    return analysis.worms().stream()
        .filter(worm -> worm.isLongEnough() && worm.subject().group().equals(group))
        .filter(worm -> !(needsHead && worm.trace().hasUnsureHead()))
        .mapToDouble(of)
        .filter(Double::isFinite)
        .toArray();
  }
}
