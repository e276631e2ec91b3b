package org.wormbench.behavior.measures;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.measures.ColumnList.Use;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.SlideVelocity;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.features.Need;

/** The measures of states, speeds, reversals, turns and body waves. */
@Component(service = Measure.class)
public final class LocomotionMeasures extends BuiltInMeasure {
  /** The id of this service. */
  public static final String ID = "locomotion";

  /** Declares the measure. */
  public LocomotionMeasures() {
    super(
        ID,
        0,
        "States and speeds from the centroid, and reversals, turns and body waves from the postures.");
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    ColumnList list = new ColumnList();
    addCentroid(list, "_" + lengthUnit + "_per_s", " (" + ColumnList.symbol(lengthUnit) + "/s)");
    addPosture(list);
    return list.toList();
  }

  private static void addCentroid(ColumnList list, String rate, String symbol) {
    String untracked = "No window was tracked for half of its time.";
    list.needing("No two windows in a row have a state.", Requirement.PLACES, Requirement.STATES)
        .add(
            "roaming_share",
            "Share of time roaming",
            "The share of its windows with a state that are roaming.",
            Use.COMPARED,
            mean(
                state -> state != WormState.UNKNOWN,
                window -> window.state() == WormState.ROAMING ? 1 : 0))
        .add(
            "switches_per_h",
            "Changes of state an hour",
            "Changes of state from one window to the next, for each hour of such pairs.",
            Use.LISTED,
            LocomotionMeasures::switches)
        .needing(untracked, Requirement.PLACES)
        .add(
            "speed" + rate,
            "Speed" + symbol,
            "The mean speed of its windows.",
            Use.COMPARED,
            mean(state -> true, MotionWindow::speed))
        .needing("It is never in that state.", Requirement.PLACES, Requirement.STATES)
        .add(
            "roaming_speed" + rate,
            "Roaming speed" + symbol,
            "The same, while it roams.",
            Use.COMPARED,
            mean(WormState.ROAMING::equals, MotionWindow::speed))
        .add(
            "dwelling_speed" + rate,
            "Dwelling speed" + symbol,
            "The same, while it dwells.",
            Use.COMPARED,
            mean(WormState.DWELLING::equals, MotionWindow::speed))
        .needing(untracked, Requirement.PLACES)
        .add(
            "angular_speed_rad_per_s",
            "Angular speed (rad/s)",
            "The mean angular speed of its windows.",
            Use.COMPARED,
            mean(state -> true, MotionWindow::angularSpeed));
  }

  private static void addPosture(ColumnList list) {
    String brief = "No two postures come within half a second.";
    list.needing(
            Need.PLACE.lack() + ".", Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE)
        .add(
            "backward_share",
            "Share of time backward",
            "The share of the time in which the centroid moves tail first, or a swimmer's wave runs toward the head.",
            Use.LISTED_BY_HEAD,
            LocomotionMeasures::backwardShare)
        .needing(brief, Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE);
    addRate(list, WormEvent.Kind.REVERSAL, "Reversals", Use.COMPARED_BY_HEAD);
    list.needing(
            "It makes no reversal.", Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE)
        .add(
            "reversal_s",
            "Length of a reversal (s)",
            "The mean duration of its reversals.",
            Use.LISTED_BY_HEAD,
            worm ->
                worm.events(WormEvent.Kind.REVERSAL)
                    .mapToDouble(worm::seconds)
                    .average()
                    .orElse(Double.NaN))
        .needing(
            brief,
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.WAVE,
            Requirement.ON_AGAR,
            Requirement.PLACES);
    addRate(
        list,
        WormEvent.Kind.REFERENCE_REVERSAL,
        "Reversals by reference points",
        Use.LISTED_BY_HEAD);
    list.needing(
        brief, Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE, Requirement.ON_AGAR);
    addRate(list, WormEvent.Kind.OMEGA_TURN, "Omega turns", Use.COMPARED);
    addRate(list, WormEvent.Kind.DELTA_TURN, "Delta turns", Use.COMPARED);
    list.needing(
            "It makes no turn, or its ventral side is not known.",
            Requirement.POSTURES,
            Requirement.MOTION,
            Requirement.ON_AGAR)
        .add(
            "ventral_turn_share",
            "Share of turns that are ventral",
            "Among the turns whose side is known, the share that are ventral.",
            Use.LISTED_BY_HEAD,
            worm ->
                worm.events().stream()
                    .filter(event -> event.side() != WormEvent.Side.UNKNOWN)
                    .mapToInt(event -> event.side() == WormEvent.Side.VENTRAL ? 1 : 0)
                    .average()
                    .orElse(Double.NaN))
        .needing(brief, Requirement.POSTURES, Requirement.MOTION, Requirement.WAVE);
    addRate(list, WormEvent.Kind.FORWARD_WAVE, "Forward waves", Use.COMPARED_BY_HEAD);
    addRate(list, WormEvent.Kind.BACKWARD_WAVE, "Backward waves", Use.LISTED_BY_HEAD);
  }

  private static double backwardShare(WormBehavior worm) {
    IntPredicate swims = row -> worm.gaits().isInLiquid(row);
    return new TrackedTime(
            worm.trace(),
            row -> !Float.isNaN((swims.test(row) ? worm.slide() : worm.direction())[row]))
        .share(
            row ->
                swims.test(row)
                    ? worm.slide(row) < -SlideVelocity.RESTING
                    : worm.direction()[row] > Math.PI / 2);
  }

  private static void addRate(ColumnList list, WormEvent.Kind kind, String label, Use use) {
    list.add(
        kind.name().toLowerCase(Locale.ROOT) + "s_per_min",
        label + " a minute",
        label + " for each minute in which they could be seen.",
        use,
        worm -> worm.perMinute(kind, state -> true));
  }

  private static ToDoubleFunction<WormBehavior> mean(
      Predicate<WormState> among, ToDoubleFunction<MotionWindow> value) {
    return worm ->
        worm.windows().stream()
            .filter(window -> among.test(window.state()))
            .mapToDouble(value)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
  }

  private static double switches(WormBehavior worm) {
    List<MotionWindow> windows = worm.windows();
    int switches = 0;
    double seconds = 0;
    for (int i = 1; i < windows.size(); i++) {
      if (windows.get(i - 1).state() != WormState.UNKNOWN
          && windows.get(i).state() != WormState.UNKNOWN) {
        switches += windows.get(i - 1).state() == windows.get(i).state() ? 0 : 1;
        seconds += windows.get(i).seconds();
      }
    }
    return switches * 3600.0 / seconds;
  }
}
