package org.wormbench.commands.behavior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.behavior.BehaviorAnalysis;
import org.wormbench.behavior.LengthUnit;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.WormState;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;

/**
 * The figures of an analysis: the groups, the stimuli, what each worm did, and the paper's Figure
 * 6.
 */
final class BehaviorFigures {
  static final List<String> NAMES =
      List.of(
          "ethogram",
          "trajectories",
          "a-states",
          "b-direction",
          "c-phase-velocity",
          "d-body-waves",
          "e-kymographs",
          "f-turning");

  private static final int MAX_ROWS = 48;
  private static final int MAX_MAPS = 12;
  private static final int MAX_PLACES = 3000;

  /** An ethogram has this many columns; an event is at least one wide. */
  private static final int COLUMNS = 900;

  private static final int UNTOLD = 0xdfe3e8;

  private BehaviorFigures() {}

  static List<Figure> of(BehaviorRun run) {
    BehaviorAnalysis analysis = run.analysis();
    PaperFigures six = new PaperFigures(run);
    return Stream.of(
            run.comparison().figures(),
            new StimulusReport(run).figures(),
            List.of(
                ethogram(run),
                trajectories(analysis),
                six.states(),
                six.direction(),
                six.phaseVelocity(),
                six.bodyWaves(),
                six.kymographs(),
                six.turning()))
        .flatMap(List::stream)
        .sorted(Comparator.comparing(figure -> figure.charts().isEmpty()))
        .toList();
  }

  private static String among(List<WormBehavior> shown, BehaviorAnalysis analysis) {
    return shown.size() < analysis.worms().size()
        ? Words.format(" Shown are %d of the %,d worms.", shown.size(), analysis.worms().size())
        : "";
  }

  private static Figure ethogram(BehaviorRun run) {
    List<WormBehavior> worms = Sorted.spread(run.analysis().worms(), MAX_ROWS);
    double start =
        worms.stream().mapToDouble(worm -> worm.trace().seconds()[0]).min().orElseThrow();
    double span =
        worms.stream()
                .mapToDouble(
                    worm ->
                        worm.trace().seconds()[worm.trace().size() - 1] + worm.trace().interval())
                .max()
                .orElseThrow()
            - start;
    double unit = span > 300 ? 60 : 1;
    boolean grouped = run.analysis().groups().size() > 1;
    Chart chart =
        new Chart("", unit == 1 ? "Time (s)" : "Time (min)", "")
            .across(start / unit, (start + span) / unit)
            .rows(
                worms.stream()
                    .map(
                        worm ->
                            (grouped ? worm.subject().group() + ": " : "") + worm.subject().name())
                    .toList());
    for (int i = 0; i < worms.size(); i++) {
      bands(
          chart,
          stateColours(worms.get(i), start, span),
          start / unit,
          span / unit,
          i - (run.hasEvents() ? 0.1 : 0.4),
          i + 0.4);
      bands(
          chart,
          eventColours(worms.get(i), start, span),
          start / unit,
          span / unit,
          i - 0.4,
          i - 0.14);
    }
    if (run.analysis().hasStates()) {
      chart.key("roaming", Palette.ORANGE).key("dwelling", Palette.BLUE);
    }
    chart.key("no state", UNTOLD);
    if (run.hasEvents()) {
      chart
          .key("reversal", colour(WormEvent.Kind.REVERSAL))
          .key("omega turn", colour(WormEvent.Kind.OMEGA_TURN))
          .key("delta turn", colour(WormEvent.Kind.DELTA_TURN));
    }
    return new Figure(
        "ethogram",
        "Ethogram",
        "Each worm's states"
            + (run.hasEvents() ? ", with its reversals and turns above them" : "")
            + ". White is where it was not tracked."
            + among(worms, run.analysis()),
        List.of(chart),
        1,
        130 + Math.max(50, worms.size() * (run.hasEvents() ? 28 : 20)));
  }

  private static int colour(WormEvent.Kind kind) {
    return BehaviorColours.of(kind, Palette.INK);
  }

  /** A box for each run of one colour, where 0 is none. */
  private static void bands(
      Chart chart, int[] colours, double start, double span, double top, double bottom) {
    int first = 0;
    for (int i = 1; i <= COLUMNS; i++) {
      if (i == COLUMNS || colours[i] != colours[first]) {
        if (colours[first] != 0) {
          chart.box(
              start + span * first / COLUMNS,
              top,
              start + span * i / COLUMNS,
              bottom,
              colours[first]);
        }
        first = i;
      }
    }
  }

  private static Figure trajectories(BehaviorAnalysis analysis) {
    List<WormBehavior> worms =
        Sorted.spread(
            analysis.worms().stream().filter(worm -> !worm.route().isEmpty()).toList(), MAX_MAPS);
    if (worms.isEmpty()) {
      return Figure.missing("trajectories", "Trajectories", PaperFigures.NO_PLACES);
    }
    List<Chart> maps = new ArrayList<>();
    for (WormBehavior worm : worms) {
      Chart map = map(worm.subject().name(), analysis.unit());
      int[] rows = worm.trace().placedRows();
      trace(map, worm, rows, 0, 0);
      maps.add(
          map.dots(new double[] {worm.x(rows[0])}, new double[] {worm.y(rows[0])}, Palette.INK, 8));
    }
    String pathCaption =
        "The centroid, from the dot"
            + (analysis.hasStates()
                ? ": orange while roaming, blue while dwelling, and grey without a state."
                : ".")
            + among(worms, analysis);
    return new Figure(
        "trajectories",
        "Trajectories",
        pathCaption,
        maps,
        Math.min(3, Math.max(2, maps.size())),
        320);
  }

  static Chart map(String title, LengthUnit unit) {
    return new Chart(title, "x (" + unit.symbol() + ")", "y (" + unit.symbol() + ")").map();
  }

  /**
   * Draws the path through some placed rows, about an origin, with a break at each jump and long
   * gap.
   */
  static void trace(Chart map, WormBehavior worm, int[] rows, double originX, double originY) {
    WormTrace trace = worm.trace();
    int stride = 1 + rows.length / MAX_PLACES;
    for (WormState state : List.of(WormState.UNKNOWN, WormState.ROAMING, WormState.DWELLING)) {
      DoubleStream.Builder xs = DoubleStream.builder();
      DoubleStream.Builder ys = DoubleStream.builder();
      boolean drawing = false;
      for (int i = 0; i < rows.length; i += stride) {
        int row = rows[i];
        int next = rows[Math.min(rows.length - 1, i + stride)];
        boolean onward =
            worm.states()[row] == state
                && worm.route().step(trace.seconds()[row], trace.seconds()[next]).isPresent()
                && trace.seconds()[next] - trace.seconds()[row] < 2 + 2 * stride * trace.interval();
        if (drawing || onward) {
          xs.add(worm.x(row) - originX);
          ys.add(worm.y(row) - originY);
        }
        if (drawing && !onward) {
          xs.add(Double.NaN);
          ys.add(Double.NaN);
        }
        drawing = onward;
      }
      map.line(xs.build().toArray(), ys.build().toArray(), BehaviorColours.of(state), 1.3);
    }
  }

  private static int[] stateColours(WormBehavior worm, double start, double span) {
    WormTrace trace = worm.trace();
    int[] states = new int[COLUMNS + 1];
    for (int row = 0; row < trace.size(); row++) {
      if (trace.isPlaced(row) || trace.postures()[row] != null) {
        int from = (int) ((trace.seconds()[row] - start) / span * COLUMNS);
        Arrays.fill(
            states,
            from,
            Math.min(COLUMNS, from + 1 + (int) (trace.interval() / span * COLUMNS)) + 1,
            worm.states()[row] == WormState.UNKNOWN
                ? UNTOLD
                : BehaviorColours.of(worm.states()[row]));
      }
    }
    return states;
  }

  private static int[] eventColours(WormBehavior worm, double start, double span) {
    WormTrace trace = worm.trace();
    IntUnaryOperator column = row -> (int) ((trace.seconds()[row] - start) / span * COLUMNS);
    int[] events = new int[COLUMNS + 1];
    for (WormEvent.Kind kind :
        List.of(WormEvent.Kind.REVERSAL, WormEvent.Kind.OMEGA_TURN, WormEvent.Kind.DELTA_TURN)) {
      worm.events(kind)
          .forEach(
              event ->
                  Arrays.fill(
                      events,
                      column.applyAsInt(event.first()),
                      column.applyAsInt(event.last()) + 1,
                      colour(kind)));
    }
    return events;
  }
}
