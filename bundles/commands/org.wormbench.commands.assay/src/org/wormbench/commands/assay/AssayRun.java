package org.wormbench.commands.assay;

import java.io.IOException;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.detection.assay.KolmogorovSmirnov;
import org.wormbench.report.CsvTable;
import org.wormbench.report.Fact;
import org.wormbench.report.HtmlTable;
import org.wormbench.report.Report;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.Lists;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.Words;

/**
 * The steps that all assays share: reading the animals, tabulating measures and comparing groups.
 */
final class AssayRun implements AutoCloseable {
  private static final String SUMMARY = "summary.csv";
  private static final String COMPARISONS = "comparisons.csv";
  private static final String GROUPS = "groups";
  private static final int MAX_ROWS = 200;

  private final String command;
  private final Record settings;
  private final Progress progress;
  private final Instant started = Instant.now();
  private final List<String> warnings = new ArrayList<>();
  private final List<AssayAnimal> animals;
  private final ResultFolder folder;

  /** A measure with one value for each animal, by the animal's index. */
  record Measure(String column, String label, String meaning, IntToDoubleFunction value) {}

  private record Test(Measure measure, String group, KolmogorovSmirnov result) {}

  /** Reads the animals, and takes the folder for some tables and figures of the assay's own. */
  AssayRun(
      Command<?> assay,
      Record settings,
      AssaySettings subjects,
      List<String> sheets,
      List<String> figures,
      Progress progress)
      throws IOException {
    command = assay.id();
    this.settings = settings;
    this.progress = progress;
    animals = AssayAnimal.all(TimePoint.all(subjects, warnings), subjects, warnings, progress);
    List<String> fileNames =
        Report.names(
            Stream.concat(sheets.stream(), Stream.of(SUMMARY, COMPARISONS)).toList(),
            Lists.append(figures, GROUPS));
    folder = subjects.destination().claim(command, fileNames);
    subjects.inputs().forEach(folder::protect);
    warnOfNamesakes(groups());
    warnOfNamesakes(animals.stream().map(AssayAnimal::name).distinct().toList());
  }

  private void warnOfNamesakes(List<String> names) {
    names.stream()
        .collect(Collectors.groupingBy(AssayRun::comparable, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .forEach(
            alike ->
                warnings.add(
                    "'"
                        + String.join("' and '", alike)
                        + "' are taken as different. If they are one, spell them alike."));
  }

  private static String comparable(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.$", "");
  }

  List<AssayAnimal> animals() {
    return animals;
  }

  /** The first is the control. */
  List<String> groups() {
    return animals.stream().map(AssayAnimal::group).distinct().toList();
  }

  /** An animal's colour, which is its group's. */
  int colour(String group) {
    return Palette.ofGroup(groups().indexOf(group));
  }

  /** A chart with a key to the groups, if there are any. */
  Chart chart(String across, String up) {
    Chart chart = new Chart("", across, up).fromZero();
    groups().stream()
        .filter(group -> !group.isEmpty())
        .forEach(group -> chart.key(group, colour(group)));
    return chart;
  }

  /** Adds a warning that names the animals whose indices pass a test. */
  void warn(IntPredicate which, String sentence) {
    List<String> names =
        IntStream.range(0, animals.size())
            .filter(which)
            .mapToObj(i -> animals.get(i).name())
            .toList();
    if (!names.isEmpty()) {
      warnings.add(Words.some(names) + ": " + sentence);
    }
  }

  /** A table that starts with the animal of each row. */
  <R> CsvTable<R> sheet(
      String name, String about, IntFunction<Stream<R>> rows, ToIntFunction<R> animal) {
    return new CsvTable<>(
            name,
            about,
            () -> IntStream.range(0, animals.size()).mapToObj(rows).flatMap(own -> own))
        .text("animal", "Its name.", row -> animals.get(animal.applyAsInt(row)).name())
        .text("group", "Its group.", row -> animals.get(animal.applyAsInt(row)).group());
  }

  private double[] values(Measure measure, String group) {
    return IntStream.range(0, animals.size())
        .filter(i -> animals.get(i).group().equals(group))
        .mapToDouble(measure.value())
        .filter(Double::isFinite)
        .toArray();
  }

  /** Writes everything. */
  Outcome publish(
      String kind,
      List<Measure> measures,
      List<CsvTable<?>> sheets,
      Supplier<Stream<Figure>> figures) {
    return publish(kind, measures, summary -> {}, sheets, figures);
  }

  /** The same, with further columns in the summary, by which groups are not compared. */
  Outcome publish(
      String kind,
      List<Measure> measures,
      Consumer<CsvTable<Integer>> further,
      List<CsvTable<?>> sheets,
      Supplier<Stream<Figure>> figures) {
    progress.begin("Writing results", 0);
    List<Measure> known =
        measures.stream()
            .filter(
                measure -> groups().stream().anyMatch(group -> values(measure, group).length > 0))
            .toList();
    List<Test> tests = tests(known);
    CsvTable<Integer> summary = sheet(SUMMARY, "A row for each animal.", Stream::of, i -> i);
    measures.forEach(
        measure ->
            summary.number(measure.column(), measure.meaning(), measure.value()::applyAsDouble));
    further.accept(summary);
    summary.text(
        "quality",
        "What the audit said of its boxes: good or check. Empty if they had none.",
        i -> animals.get(i).quality());
    List<Fact> means =
        known.stream()
            .map(measure -> new Fact(measure.label(), HtmlTable.number(mean(measure))))
            .toList();
    String conclusion =
        Words.count(animals.size(), "animal")
            + (animals.size() == 1 ? ". " : ", on average. ")
            + means.stream()
                .map(mean -> mean.name() + ": " + mean.value() + ".")
                .collect(Collectors.joining(" "));
    return new Report(
            kind,
            animals.size() == 1 ? animals.get(0).name() : Words.count(animals.size(), "animal"),
            settings)
        .following("The assay follows Bates et al. 2022.")
        .headlines(means)
        .warnings(warnings)
        .draw(
            () ->
                Stream.concat(
                        figures.get(),
                        Stream.of(known).filter(any -> animals.size() > 1).map(this::swarms))
                    .toList())
        .grids(List.of(grid(tests), grid(known, animals.stream().limit(MAX_ROWS).toList())))
        .sheets(sheets)
        .sheets(List.of(summary, comparisons(tests)))
        .publish(folder, RunRecord.begin(command, started, settings), conclusion, progress);
  }

  private double mean(Measure measure) {
    return IntStream.range(0, animals.size())
        .mapToDouble(measure.value())
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }

  private Figure swarms(List<Measure> measures) {
    List<Chart> charts = measures.stream().map(this::chartByGroup).toList();
    return Figure.of(GROUPS, "Groups", "A dot for each animal, and a bar at their mean.", charts);
  }

  private Chart chartByGroup(Measure measure) {
    Chart chart = new Chart("", "", measure.label()).fromZero().columns(groups());
    groups().stream()
        .filter(group -> values(measure, group).length > 0)
        .forEach(
            group -> chart.swarm(groups().indexOf(group), values(measure, group), colour(group)));
    return chart;
  }

  private HtmlTable grid(List<Test> tests) {
    return new HtmlTable(
        "Groups against " + groups().get(0),
        "By the Kolmogorov-Smirnov test, with one value for each animal. p is not corrected for the number of rows.",
        "Measure",
        List.of("Group", "Animals", "D", "p"),
        tests.stream().map(AssayRun::row).toList());
  }

  private static HtmlTable.Row row(Test test) {
    return new HtmlTable.Row(
        test.measure().label(),
        List.of(
            test.group(),
            test.result().count() + " and " + test.result().otherCount(),
            HtmlTable.number(test.result().distance()),
            HtmlTable.number(test.result().p())));
  }

  private static HtmlTable grid(List<Measure> measures, List<AssayAnimal> some) {
    IntFunction<HtmlTable.Row> rowOf =
        i ->
            new HtmlTable.Row(
                some.get(i).name(),
                Stream.concat(
                        Stream.of(some.get(i).group()),
                        measures.stream()
                            .map(measure -> HtmlTable.number(measure.value().applyAsDouble(i))))
                    .toList());
    return new HtmlTable(
        "Animals",
        "Up to " + MAX_ROWS + ". summary.csv has all.",
        "Animal",
        Stream.concat(Stream.of("Group"), measures.stream().map(Measure::label)).toList(),
        IntStream.range(0, some.size()).mapToObj(rowOf).toList());
  }

  private CsvTable<Test> comparisons(List<Test> tests) {
    return new CsvTable<>(
            COMPARISONS, "A row for each measure and each group but the control.", tests::stream)
        .text("measure", "Its column in summary.csv.", test -> test.measure().column())
        .text("group", "The group.", Test::group)
        .text("control", "The first group.", test -> groups().get(0))
        .number("n", 0, "The group's animals that have a value.", test -> test.result().count())
        .number("n_control", 0, "The control's.", test -> test.result().otherCount())
        .number(
            "ks_statistic",
            "The greatest gap between the two cumulative distributions.",
            test -> test.result().distance())
        .number("p", "Two-sided, and not corrected.", test -> test.result().p());
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }

  private List<Test> tests(List<Measure> known) {
    return known.stream()
        .flatMap(
            measure -> groups().stream().skip(1).map(group -> testAgainstControl(group, measure)))
        .toList();
  }

  private Test testAgainstControl(String group, Measure measure) {
    return new Test(
        measure,
        group,
        KolmogorovSmirnov.of(values(measure, group), values(measure, groups().get(0))));
  }
}
