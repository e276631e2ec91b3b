package org.wormbench.commands.behavior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.recording.VentralSide;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.posture.BackwardBout;
import org.wormbench.behavior.posture.TurnFinder;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.MotionWindow;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.imaging.Quantiles;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;

/**
 * The six panels of Figure 6 in Hebert et al. 2021. Where there are no states, each shows all
 * frames together.
 */
final class PaperFigures {
  static final String NO_PLACES = "This needs places on the plate, and there are none.";
  private static final String NO_WAVES =
      "This needs postures at least twice a second, and there are none.";

  private static final int MAX_DOTS = 2000;
  private static final int MAX_CURVES = 24;
  private static final int BINS = 60;
  private static final double PATH_SECONDS = 300;
  private static final double KYMOGRAPH_SECONDS = 30;

  private final BehaviorRun run;
  private final BehaviorAnalysis analysis;
  private final List<WormState> states;

  PaperFigures(BehaviorRun run) {
    this.run = run;
    analysis = run.analysis();
    states =
        analysis.hasStates()
            ? Stream.of(WormState.ROAMING, WormState.DWELLING)
                .filter(state -> run.windows(state) > 0)
                .toList()
            : List.of(WormState.UNKNOWN);
  }

  private static String name(WormState state) {
    return state == WormState.UNKNOWN ? "all" : state.label();
  }

  private Chart keyed(String across, String up) {
    Chart chart = new Chart("", across, up);
    states.stream()
        .filter(state -> state != WormState.UNKNOWN)
        .forEach(state -> chart.key(name(state), BehaviorColours.of(state)));
    return chart;
  }

  Figure states() {
    String title = "A. Speed and angular speed";
    Chart cloud =
        keyed("Angular speed (rad/s)", "Speed (" + analysis.unit().symbol() + "/s)").fromZero();
    List<MotionWindow> windows =
        Sorted.spread(
            analysis.worms().stream()
                .flatMap(worm -> worm.windows().stream())
                .filter(MotionWindow::isMeasured)
                .toList(),
            MAX_DOTS);
    if (windows.isEmpty()) {
      return Figure.missing(
          "a-states", title, "This needs windows with places on the plate, and there are none.");
    }
    List<Chart> charts = new ArrayList<>(List.of(cloud));
    Chart paths = BehaviorFigures.map("", analysis.unit());
    for (WormState state : states) {
      List<MotionWindow> own = windows.stream().filter(window -> window.state() == state).toList();
      cloud.dots(
          own.stream().mapToDouble(MotionWindow::angularSpeed).toArray(),
          own.stream().mapToDouble(MotionWindow::speed).toArray(),
          BehaviorColours.of(state),
          windows.size() > 300 ? 3.5 : 6);
      StateExcerpt.longest(analysis, state, WormTrace::placedRows, PATH_SECONDS)
          .ifPresent(
              found -> {
                BehaviorFigures.trace(
                    paths,
                    found.worm(),
                    found.rows(),
                    found.worm().x(found.rows()[0]),
                    found.worm().y(found.rows()[0]));
                paths.key(
                    Words.format("%s, %.0f s", name(state), found.seconds()),
                    BehaviorColours.of(state));
              });
    }
    charts.add(paths);
    return Figure.of(
        "a-states",
        title,
        "Left: a dot is a window. Right: up to five minutes from the longest bout of each state, from one origin.",
        charts);
  }

  /** Draws each state's density of a value, and says whether there was any. */
  private boolean densities(
      Chart chart,
      double from,
      double to,
      Function<WormBehavior, IntToDoubleFunction> value,
      double empty) {
    double width = (to - from) / BINS;
    boolean any = false;
    for (WormState state : states) {
      double[] counts = new double[BINS];
      DoubleAdder all = new DoubleAdder();
      for (WormBehavior worm : analysis.worms()) {
        IntToDoubleFunction own = value.apply(worm);
        new TrackedTime(worm.trace(), row -> !Double.isNaN(own.applyAsDouble(row)))
            .forEach(
                (row, seconds) -> {
                  double bin = (own.applyAsDouble(row) - from) / width;
                  double weight = worm.states()[row] == state ? seconds : 0;
                  all.add(weight);
                  if (bin >= 0 && bin < BINS) {
                    counts[(int) bin] += weight;
                  }
                });
      }
      double total = all.sum() * width;
      any |= total > 0;
      chart.line(
          IntStream.range(0, BINS).mapToDouble(bin -> from + (bin + 0.5) * width).toArray(),
          Arrays.stream(counts).map(count -> count == 0 ? empty : count / total).toArray(),
          BehaviorColours.of(state),
          2);
    }
    chart.across(from, to);
    return any;
  }

  Figure direction() {
    String title = "B. Direction of motion";
    Chart chart =
        keyed("Δψ, from the heading to the velocity (rad)", "Probability density")
            .fromZero()
            .rule(Math.PI / 2);
    return densities(chart, -Math.PI / 2, 3 * Math.PI / 2, worm -> row -> worm.direction()[row], 0)
        ? Figure.of(
            "b-direction",
            title,
            "The centroid moves forward to the left of the line, and backward to its right.",
            List.of(chart))
        : Figure.missing(
            "b-direction",
            title,
            "This needs postures and places on the plate together, at least twice a second.");
  }

  Figure phaseVelocity() {
    String title = "C. Phase velocity and backward bouts";
    double limit =
        1.3
            * analysis.worms().stream()
                .mapToDouble(
                    worm ->
                        Quantiles.of(
                            IntStream.range(0, worm.states().length)
                                .mapToDouble(row -> Math.abs(worm.wave().phaseVelocity()[row]))
                                .toArray(),
                            0.98))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
    Chart velocities =
        keyed("ω, the phase velocity (rad/s)", "Probability density").fromZero().rule(0);
    if (!densities(velocities, -limit, limit, worm -> row -> worm.wave().phaseVelocity()[row], 0)) {
      return Figure.missing("c-phase-velocity", title, NO_WAVES);
    }
    Chart survival = keyed("τ (s)", "Share of bouts longer than τ").logarithmic(0.001, 1.1);
    for (WormState state : states) {
      Sorted.spread(analysis.worms(), MAX_CURVES)
          .forEach(worm -> steps(survival, worm.bouts(state::equals), state, 0.8));
    }
    states.forEach(
        state ->
            steps(
                survival,
                analysis.worms().stream()
                    .flatMap(worm -> worm.bouts(state::equals).stream())
                    .toList(),
                state,
                2.4));
    return Figure.of(
        "c-phase-velocity",
        title,
        "Left: the wave runs from head to tail where ω is positive. Right: how long it runs backward, for all worms together and, in pale lines, for each.",
        List.of(velocities, survival));
  }

  private static void steps(Chart chart, List<BackwardBout> bouts, WormState state, double width) {
    List<BackwardBout.Survivors> curve = BackwardBout.survival(bouts);
    // Each drop is a point at the old height and one at the new. The last ends below the axis.
    chart.line(
        IntStream.range(1, 2 * curve.size()).mapToDouble(i -> curve.get(i / 2).seconds()).toArray(),
        IntStream.range(1, 2 * curve.size())
            .mapToDouble(i -> Math.max(1e-4, curve.get((i - 1) / 2).share()))
            .toArray(),
        BehaviorColours.of(state),
        width);
  }

  Figure bodyWaves() {
    String title = "D. Complete body waves";
    List<Chart> charts = new ArrayList<>();
    for (WormEvent.Kind kind : List.of(WormEvent.Kind.FORWARD_WAVE, WormEvent.Kind.BACKWARD_WAVE)) {
      Chart chart =
          new Chart(
                  kind == WormEvent.Kind.FORWARD_WAVE ? "Forward" : "Backward",
                  "",
                  "Waves a minute")
              .fromZero()
              .columns(states.stream().map(PaperFigures::name).toList());
      for (WormState state : states) {
        chart.swarm(
            states.indexOf(state),
            analysis.worms().stream()
                .mapToDouble(worm -> worm.perMinute(kind, state::equals))
                .filter(Double::isFinite)
                .toArray(),
            BehaviorColours.of(state));
      }
      charts.add(chart);
    }
    return run.hasEvents()
        ? Figure.of(
            "d-body-waves",
            title,
            "Waves that run the whole length of the body without turning back. A dot is a worm, and a bar the mean.",
            charts)
        : Figure.missing("d-body-waves", title, NO_WAVES);
  }

  Figure kymographs() {
    String title = "E. Body angles";
    List<Chart> charts = new ArrayList<>();
    for (WormState state : states) {
      StateExcerpt.longest(analysis, state, WormTrace::posedRows, KYMOGRAPH_SECONDS)
          .ifPresent(found -> charts.add(found.kymograph(state)));
    }
    return charts.isEmpty()
        ? Figure.missing("e-kymographs", title, NO_WAVES)
        : Figure.of(
            "e-kymographs",
            title,
            "Up to 30 s from the longest bout of each state. The tangent angle less its mean runs from −1.2 rad in blue to 1.2 rad in red. Stripes that fall to the right are forward waves.",
            charts);
  }

  Figure turning() {
    String title = "F. Turning";
    boolean sided =
        analysis.worms().stream()
            .flatMap(worm -> Stream.of(worm.trace().postures()))
            .allMatch(posture -> posture == null || posture.ventral() != VentralSide.UNKNOWN);
    Chart chart =
        keyed(
                "Turning amplitude, a3" + (sided ? " (ventral is positive)" : ""),
                "Probability density")
            .logarithmic(1e-5, 1);
    DoubleStream.of(-TurnFinder.DELTA, -TurnFinder.OMEGA, TurnFinder.OMEGA, TurnFinder.DELTA)
        .forEach(chart::rule);
    return densities(chart, -30, 30, worm -> worm::turning, 1e-6)
        ? Figure.of(
            "f-turning",
            title,
            "Omega turns lie between the lines, and delta turns beyond them."
                + (sided
                    ? ""
                    : " The ventral side is not always known; where it is not, positive is clockwise."),
            List.of(chart))
        : Figure.missing("f-turning", title, "This needs postures, and there are none.");
  }
}
