package org.wormbench.behavior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.TwoStateModel;
import org.wormbench.behavior.states.WindowCutter;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.CentroidPath;
import org.wormbench.behavior.trace.TrackFlaw;
import org.wormbench.behavior.trace.WormTrace;

/**
 * Cuts each worm's track into windows and labels their states, by the rule that its sampling rate
 * allows.
 */
final class StateLabeller {
  /**
   * A window of the model needs three steps, give or take rounding. With fewer, a recording is
   * time-lapse.
   */
  private static final double LEAST_STEPS = 2.9;

  /** A rate within this factor of three a second is that rate, with its times rounded. */
  private static final double ROUNDING = 1.03;

  /** True dwelling has a far smaller share of the roaming speed than this. */
  private static final double RESTLESS = 0.5;

  private final List<WormSubject> subjects;
  private final BehaviorMethod method;
  private final List<List<MotionWindow>> windows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final double stepSeconds;
  private final Optional<TwoStateModel> model;

  StateLabeller(
      List<WormSubject> subjects,
      List<CentroidPath> routes,
      BehaviorMethod method,
      Progress progress) {
    this.subjects = subjects;
    this.method = method;
    int[] used =
        IntStream.range(0, subjects.size())
            .filter(i -> !isShort(i) && !routes.get(i).isEmpty())
            .toArray();
    int[] modelled = Arrays.stream(used).filter(i -> !isByAngle(i)).toArray();
    // Speed and angular speed depend on the step, so all worms are sampled as the slowest recording
    // is.
    double slowest =
        Arrays.stream(modelled)
            .mapToDouble(i -> subjects.get(i).trace().interval())
            .max()
            .orElse(0);
    stepSeconds =
        slowest > ROUNDING * WindowCutter.STEP_SECONDS ? slowest : WindowCutter.STEP_SECONDS;
    for (int i = 0; i < subjects.size(); i++) {
      progress.checkCancelled();
      WormTrace trace = subjects.get(i).trace();
      windows.add(
          isByAngle(i)
              ? WindowCutter.byTurningAngle(trace, routes.get(i))
              : WindowCutter.averaged(trace, routes.get(i), stepSeconds, method.windowSeconds()));
    }
    model = TwoStateModel.fit(Arrays.stream(modelled).mapToObj(windows::get).toList(), progress);
    if (modelled.length > 0) {
      noteModel();
    }
    if (used.length > modelled.length) {
      notes.add(
          "The states of "
              + (modelled.length == 0 ? "all worms" : "the time-lapse worms")
              + " come from the 90-degree rule on places a minute or more apart. Bates et al. 2022 found it right 79% of the time, and its speeds are lower than those from video.");
    }
  }

  private void noteModel() {
    if (stepSeconds > WindowCutter.STEP_SECONDS) {
      notes.add(
          String.format(
              Locale.ROOT,
              "A recording has fewer than 3 frames a second, so every speed is measured over steps of %.2f s. Such speeds are lower than those at 3 Hz.",
              stepSeconds));
    }
    if (model.isEmpty()) {
      notes.add(
          "The data do not support two states: they have fewer than "
              + TwoStateModel.LEAST_WINDOWS
              + " tracked windows. States are left empty.");
    }
    model
        .filter(
            found ->
                found.objection().isEmpty()
                    && found.mean(WormState.DWELLING, TwoStateModel.SPEED)
                        > RESTLESS * found.mean(WormState.ROAMING, TwoStateModel.SPEED))
        .ifPresent(
            found ->
                notes.add(
                    "The slower state is over half as fast as the other. It is named dwelling, but is more like a local search, as worms make off food."));
    model
        .flatMap(TwoStateModel::objection)
        .ifPresent(
            objection ->
                notes.add(
                    "The data do not support two states: "
                        + objection
                        + (method.rule() == BehaviorMethod.Rule.HMM
                            ? ". They are given because you asked, and may mean nothing."
                            : ". States are left empty. Analyse these worms together with others that do both, or add --states hmm to see the split anyway.")));
  }

  private boolean isShort(int worm) {
    return subjects.get(worm).trace().flaws().containsKey(TrackFlaw.SHORT);
  }

  private boolean isByAngle(int worm) {
    return method.rule() == BehaviorMethod.Rule.ANGLE
        || method.windowSeconds() < LEAST_STEPS * subjects.get(worm).trace().interval();
  }

  List<MotionWindow> windows(int worm) {
    List<MotionWindow> own = windows.get(worm);
    if (isShort(worm)) {
      return own.stream().map(window -> window.in(WormState.UNKNOWN, Double.NaN)).toList();
    }
    return model
        .filter(
            found ->
                !isByAngle(worm)
                    && (method.rule() == BehaviorMethod.Rule.HMM || found.objection().isEmpty()))
        .map(found -> found.label(own))
        .orElse(own);
  }

  Optional<TwoStateModel> model() {
    return model;
  }

  double stepSeconds() {
    return stepSeconds;
  }

  List<String> notes() {
    return notes;
  }
}
