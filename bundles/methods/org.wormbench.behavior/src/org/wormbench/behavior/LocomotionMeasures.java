package org.wormbench.behavior;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.measure.MeasuredWorm;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WormState;
import org.wormbench.runtime.Lists;

/** The built-in measures of states, speeds, reversals, turns and body waves. */
@Component
public final class LocomotionMeasures implements Measure {
  @Override
  public String id() {
    return "locomotion";
  }

  @Override
  public String help() {
    return "States and speeds from the centroid, and reversals, turns and body waves from the postures.";
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public List<Column> columns(String lengthUnit) {
    return Lists.concat(ofCentroid(lengthUnit), ofPosture());
  }

  private static List<Column> ofCentroid(String lengthUnit) {
    String rate = "_" + lengthUnit + "_per_s";
    String symbol = " (" + lengthUnit.replace('_', ' ') + "/s)";
    return List.of(
        mean(
            "roaming_share",
            "Share of time roaming",
            "The share of its windows with a state that are roaming.",
            state -> state != WormState.UNKNOWN,
            window -> window.state() == WormState.ROAMING ? 1 : 0),
        column(
            "switches_per_h",
            "Changes of state an hour",
            "Changes of state from one window to the next, for each hour of such pairs.",
            false,
            LocomotionMeasures::switches),
        mean(
            "speed" + rate,
            "Speed" + symbol,
            "The mean speed of its windows.",
            state -> true,
            MotionWindow::speed),
        mean(
            "roaming_speed" + rate,
            "Roaming speed" + symbol,
            "The same, while it roams.",
            WormState.ROAMING::equals,
            MotionWindow::speed),
        mean(
            "dwelling_speed" + rate,
            "Dwelling speed" + symbol,
            "The same, while it dwells.",
            WormState.DWELLING::equals,
            MotionWindow::speed),
        mean(
            "angular_speed_rad_per_s",
            "Angular speed (rad/s)",
            "The mean angular speed of its windows.",
            state -> true,
            MotionWindow::angularSpeed));
  }

  private static List<Column> ofPosture() {
    return List.of(
        column(
            "backward_share",
            "Share of time backward",
            "The share of frames in which the centroid moves tail first.",
            true,
            worm ->
                IntStream.range(0, worm.rows())
                    .mapToDouble(row -> worm.direction()[row])
                    .filter(Double::isFinite)
                    .map(angle -> angle > Math.PI / 2 ? 1 : 0)
                    .average()
                    .orElse(Double.NaN)),
        rate(WormEvent.Kind.REVERSAL, "Reversals", true),
        column(
            "reversal_s",
            "Length of a reversal (s)",
            "The mean duration of its reversals.",
            true,
            worm ->
                worm.events(WormEvent.Kind.REVERSAL)
                    .mapToDouble(worm::seconds)
                    .average()
                    .orElse(Double.NaN)),
        rate(WormEvent.Kind.REFERENCE_REVERSAL, "Reversals by reference points", false),
        rate(WormEvent.Kind.OMEGA_TURN, "Omega turns", true),
        rate(WormEvent.Kind.DELTA_TURN, "Delta turns", true),
        column(
            "ventral_turn_share",
            "Share of turns that are ventral",
            "Among the turns whose side is known, the share that are ventral.",
            false,
            worm ->
                worm.events().stream()
                    .filter(event -> event.side() != WormEvent.Side.UNKNOWN)
                    .mapToInt(event -> event.side() == WormEvent.Side.VENTRAL ? 1 : 0)
                    .average()
                    .orElse(Double.NaN)),
        rate(WormEvent.Kind.FORWARD_WAVE, "Forward waves", true),
        rate(WormEvent.Kind.BACKWARD_WAVE, "Backward waves", false));
  }

  /** A column on which groups are not compared. */
  private static Column column(
      String name,
      String label,
      String help,
      boolean needsHead,
      ToDoubleFunction<WormBehavior> value) {
    return new Column(
        name, label, help, false, needsHead, worm -> value.applyAsDouble((WormBehavior) worm));
  }

  private static Column rate(WormEvent.Kind kind, String label, boolean compared) {
    return new Column(
        kind.name().toLowerCase(Locale.ROOT) + "s_per_min",
        label + " a minute",
        label + " for each minute in which they could be seen.",
        compared,
        kind != WormEvent.Kind.OMEGA_TURN && kind != WormEvent.Kind.DELTA_TURN,
        worm -> ((WormBehavior) worm).perMinute(kind, state -> true));
  }

  private static Column mean(
      String name,
      String label,
      String help,
      Predicate<WormState> among,
      ToDoubleFunction<MotionWindow> value) {
    ToDoubleFunction<MeasuredWorm> meanOverWindows =
        worm ->
            ((WormBehavior) worm)
                .windows().stream()
                    .filter(window -> among.test(window.state()))
                    .mapToDouble(value)
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
    return new Column(name, label, help, true, false, meanOverWindows);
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
