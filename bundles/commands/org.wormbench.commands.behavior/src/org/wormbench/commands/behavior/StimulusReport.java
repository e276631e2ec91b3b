package org.wormbench.commands.behavior;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.behavior.WormBehavior;
import org.wormbench.behavior.assay.Response;
import org.wormbench.behavior.trace.TrackedTime;
import org.wormbench.commands.compare.ComparisonTables;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.signal.SampleRate;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Replicate;
import org.wormbench.statistics.experiment.Treatment;

/**
 * The tables and figures of the responses to stimuli: each response, their habituation, and the
 * speed aligned on the stimulus.
 */
final class StimulusReport {
  private static final String RESPONSES = "responses.csv";
  private static final String COURSE = "stimulus";
  private static final String HABITUATION = "habituation";
  static final List<String> FIGURES = List.of(COURSE, HABITUATION);
  static final List<String> TABLES =
      List.of(RESPONSES, Report.tableOf(COURSE), Report.tableOf(HABITUATION));

  /**
   * The time course has so many steps in a span, and runs from one span before the stimulus to
   * three after, or to the next stimulus.
   */
  private static final int STEPS = 20;

  private static final int SPANS_AFTER = 3;

  private final BehaviorRun run;
  private final Design design;
  private final Map<String, WormBehavior> worms;

  private record Moment(Treatment treatment, double seconds, int units, Interval speed) {}

  /** One treatment's responses at one repeat, with each replicate's share of reversals. */
  private record Repeat(
      Treatment treatment, int number, List<Response> responses, double[] shares) {
    long count(Response.Kind kind) {
      return responses.stream().filter(response -> response.kind() == kind).count();
    }

    /** A single replicate has no spread, so the interval is then that of its count. */
    Interval share() {
      return shares.length == 1
          ? Interval.ofShare(
              count(Response.Kind.REVERSED), responses.stream().filter(Response::counts).count())
          : Interval.ofMean(shares).map(value -> Math.max(0, Math.min(1, value)));
    }

    double mean(ToDoubleFunction<Response> value) {
      return responses.stream()
          .mapToDouble(value)
          .filter(Double::isFinite)
          .average()
          .orElse(Double.NaN);
    }
  }

  /** Short tracks count too, as a response takes only seconds. */
  StimulusReport(BehaviorRun run) {
    this.run = run;
    List<WormBehavior> stimulated =
        run.analysis().worms().stream().filter(worm -> !worm.responses().isEmpty()).toList();
    worms =
        stimulated.stream().collect(Collectors.toMap(worm -> worm.subject().name(), worm -> worm));
    design =
        Design.of(
            stimulated.stream().map(worm -> BehaviorRun.observation(worm, List.of())).toList(),
            run.settings().statistics().unit(),
            run.settings()
                .statistics()
                .control()
                .filter(
                    name ->
                        stimulated.stream().anyMatch(worm -> worm.subject().group().equals(name))));
  }

  private List<Moment> course(Treatment treatment) {
    double step = run.settings().protocol().spanSeconds() / STEPS;
    return IntStream.range(-STEPS, SPANS_AFTER * STEPS)
        .mapToObj(
            i -> {
              double[] speeds =
                  design.values(
                      treatment,
                      member -> {
                        WormBehavior worm = worms.get(member.name());
                        double apart =
                            SampleRate.steps(
                                    worm.stimuli().stream().mapToDouble(time -> time).toArray())
                                .min()
                                .orElse(Double.POSITIVE_INFINITY);
                        return worm.responses().stream()
                            .filter(response -> i * step < apart)
                            .mapToDouble(response -> response.stimulus().seconds() + i * step)
                            .map(
                                from ->
                                    TrackedTime.meanBetween(
                                        worm.trace(), worm.speed(), from, from + step))
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN);
                      });
              return new Moment(
                  treatment, (i + 0.5) * step, speeds.length, Interval.ofMean(speeds));
            })
        .toList();
  }

  private List<Repeat> repeats(Treatment treatment) {
    return design
        .members(treatment)
        .flatMap(member -> worms.get(member.name()).responses().stream())
        .collect(Collectors.groupingBy(Response::repeat, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            repeat ->
                new Repeat(
                    treatment,
                    repeat.getKey(),
                    repeat.getValue(),
                    design.replicates().get(treatment).stream()
                        .mapToDouble(replicate -> share(replicate, repeat.getKey()))
                        .filter(Double::isFinite)
                        .toArray()))
        .toList();
  }

  private double share(Replicate replicate, int repeat) {
    return replicate.members().stream()
        .flatMap(member -> worms.get(member.name()).responses().stream())
        .filter(response -> response.repeat() == repeat && response.counts())
        .mapToInt(response -> response.kind() == Response.Kind.REVERSED ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  List<Figure> figures() {
    if (worms.isEmpty()) {
      return List.of();
    }
    Chart speeds =
        new Chart(
                "",
                "Time from the stimulus (s)",
                "Speed (" + run.analysis().unit().symbol() + "/s)")
            .fromZero()
            .rule(0);
    Chart shares = new Chart("", "Stimulus", "Share that reverses").up(-0.03, 1.03).wholeAcross();
    for (Treatment treatment : design.treatments()) {
      int colour = Palette.ofGroup(design.treatments().indexOf(treatment));
      String name = treatment.label() + " (n = " + design.replicates().get(treatment).size() + ")";
      draw(speeds.key(name, colour), course(treatment), Moment::seconds, Moment::speed, colour);
      List<Repeat> repeats = repeats(treatment);
      draw(shares.key(name, colour), repeats, Repeat::number, Repeat::share, colour)
          .dots(
              repeats.stream().mapToDouble(Repeat::number).toArray(),
              repeats.stream().mapToDouble(repeat -> repeat.share().value()).toArray(),
              colour,
              7);
    }
    String band =
        " The line is the mean of the " + design.noun() + "s, and the band its 95% interval.";
    int width = 2 * Figure.WIDTH / 3;
    return List.of(
        worms.values().stream().allMatch(worm -> worm.route().isEmpty())
            ? Figure.missing(COURSE, "Speed round the stimulus", PaperFigures.NO_PLACES)
            : new Figure(
                COURSE,
                "Speed round the stimulus",
                "The centroid's speed, averaged over the repeats." + band,
                List.of(speeds),
                1,
                330,
                width),
        worms.values().stream()
                .flatMap(worm -> worm.responses().stream())
                .noneMatch(Response::counts)
            ? Figure.missing(
                HABITUATION,
                "Habituation",
                "This needs postures with a sure head, at least twice a second.")
            : new Figure(
                HABITUATION,
                "Habituation",
                "Among the worms that were not backing already, the share that reverses at each stimulus."
                    + band,
                List.of(shares),
                1,
                330,
                width));
  }

  private static <T> Chart draw(
      Chart chart,
      List<T> points,
      ToDoubleFunction<T> across,
      Function<T, Interval> up,
      int colour) {
    double[] x = points.stream().mapToDouble(across).toArray();
    List<Interval> y = points.stream().map(up).toList();
    return chart
        .band(
            x,
            y.stream().mapToDouble(Interval::low).toArray(),
            y.stream().mapToDouble(Interval::high).toArray(),
            colour)
        .line(x, y.stream().mapToDouble(Interval::value).toArray(), colour, 2);
  }

  List<CsvTable<?>> sheets() {
    return worms.isEmpty() ? List.of() : List.of(responses(), courses(), habituation());
  }

  private CsvTable<?> responses() {
    String rate = run.analysis().unit().suffix() + "_per_s";
    return WormRow.sheet(
            run.analysis(),
            RESPONSES,
            "A row for each worm and stimulus.",
            worm -> worm.responses().stream())
        .text("group", WormRow.GROUP, WormRow::group)
        .number(
            "stimulus",
            0,
            "Which of its recording's stimuli it is, from 1.",
            row -> row.it().repeat())
        .number("time_s", 4, "When that began.", row -> row.it().stimulus().seconds())
        .number("end_s", 4, "When it ended.", row -> row.it().stimulus().endSeconds())
        .text(
            "response",
            "reversed, none or already_backing; unknown if the worm was not seen, or its head is unsure.",
            row -> BehaviorTables.word(row.it().kind()))
        .number(
            "latency_s",
            3,
            "The time from the stimulus to the reversal.",
            row -> row.it().latency())
        .number("distance_body_lengths", 3, "How far that went.", row -> row.it().lengths())
        .number("duration_s", 3, "How long it lasted.", row -> row.it().duration())
        .number(
            "speed_before_" + rate,
            "The centroid's mean speed in the span before the stimulus.",
            row -> row.it().speedBefore())
        .number("speed_after_" + rate, "The same from its start.", row -> row.it().speedAfter());
  }

  private CsvTable<?> courses() {
    CsvTable<Moment> sheet =
        new CsvTable<>(
                Report.tableOf(COURSE),
                "A row for each group and time from the stimulus.",
                () -> design.treatments().stream().flatMap(treatment -> course(treatment).stream()))
            .text("group", WormRow.GROUP, moment -> moment.treatment().label())
            .number("time_s", 4, "The middle of a step of time.", Moment::seconds)
            .number("n", 0, "The " + design.noun() + "s that have a speed in it.", Moment::units);
    return ComparisonTables.interval(
        sheet, "speed_" + run.analysis().unit().suffix() + "_per_s", "Their mean.", Moment::speed);
  }

  private CsvTable<?> habituation() {
    CsvTable<Repeat> sheet =
        new CsvTable<>(
                Report.tableOf(HABITUATION),
                "A row for each group and stimulus.",
                () ->
                    design.treatments().stream().flatMap(treatment -> repeats(treatment).stream()))
            .text("group", WormRow.GROUP, repeat -> repeat.treatment().label())
            .number("stimulus", 0, "Its number, from 1.", Repeat::number);
    Stream.of(Response.Kind.values())
        .forEach(
            kind ->
                sheet.number(
                    BehaviorTables.word(kind),
                    0,
                    "The worms with that response.",
                    repeat -> repeat.count(kind)));
    sheet.number(
        "n",
        0,
        "The " + design.noun() + "s with a worm that could respond.",
        repeat -> repeat.shares().length);
    return ComparisonTables.interval(
            sheet,
            "share",
            "The mean of their shares that reverse. For a single one, the interval is Wilson's.",
            Repeat::share)
        .number(
            "latency_s",
            3,
            "The mean latency of the reversals.",
            repeat -> repeat.mean(Response::latency))
        .number(
            "distance_body_lengths",
            3,
            "Their mean distance.",
            repeat -> repeat.mean(Response::lengths))
        .number("duration_s", 3, "Their mean duration.", repeat -> repeat.mean(Response::duration));
  }
}
