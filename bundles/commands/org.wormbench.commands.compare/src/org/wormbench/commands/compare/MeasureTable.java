package org.wormbench.commands.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Condition;
import org.wormbench.io.Table;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.Variable;

/**
 * The rows of some tables of measures.
 *
 * @param variables every column of numbers that is a measure
 * @param usual those that are compared unless others are chosen
 */
public record MeasureTable(
    List<Observation> observations,
    List<Variable> variables,
    List<Variable> usual,
    List<String> warnings) {
  /** The key in a {@code run.json}'s result that lists the columns on which groups are compared. */
  public static final String COMPARED = "compared";

  private static final String SHORT = "Tracks shorter than --min-track in 'behavior' are left out.";
  private static final long MAX_CELLS = 20_000_000;
  private static final Map<String, String> TABLES =
      Map.of("behavior", "summary.csv", "features", "features.csv");
  private static final Set<String> DESCRIPTIONS =
      Set.of(
          "",
          "id",
          "source",
          "file",
          "file_id",
          "recording",
          "index",
          "replicate",
          "tracked_s",
          "posture_s",
          "first_s",
          "last_s",
          "frames_per_s",
          "fps",
          "n_skeletons",
          "head_confidence",
          "window",
          "flaws",
          "quality");

  /** Reads result folders and tables. Their columns are matched by name. */
  public static MeasureTable read(List<Path> inputs, Progress progress) {
    MeasureTable all =
        new MeasureTable(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Set<Path> seen = new HashSet<>();
    List<JsonNode> analyses = new ArrayList<>();
    for (Path input : inputs) {
      Path folder = Files.isDirectory(input) ? input : input.resolveSibling("");
      Optional<JsonNode> run =
          RunRecord.of(List.copyOf(TABLES.keySet()), folder)
              .filter(
                  json ->
                      folder.equals(input)
                          || UserPaths.nameOf(input)
                              .equals(TABLES.get(json.path("command").asText())));
      if (run.isEmpty() && Files.isDirectory(input)) {
        throw new InputException(
            input + " holds no result of 'behavior' or 'features'.",
            "Run one of those first, or give a table.");
      }
      Path file =
          run.map(json -> folder.resolve(TABLES.get(json.path("command").asText()))).orElse(input);
      if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException(
            input + " is given twice, so its worms would count twice.", "Give each input once.");
      }
      run.filter(json -> "behavior".equals(json.path("command").asText())).ifPresent(analyses::add);
      all.add(
          file,
          run.orElse(MissingNode.getInstance()),
          inputs.size() > 1 ? input.toString() : "",
          progress);
    }
    if (analyses.size() > 1
        && analyses.stream()
            .anyMatch(run -> !"angle".equals(run.at("/settings/states").asText()))) {
      all.dropStates();
    }
    if (analyses.stream().map(run -> run.at("/result/length_unit")).distinct().count() > 1) {
      all.warnings.add(
          "Some recordings have a scale and others have none, so each measure of length or speed has only some of them. Give all a scale.");
    }
    if (all.warnings.removeIf(SHORT::equals)) {
      all.warnings.add(SHORT);
    }
    return all;
  }

  /**
   * States are fitted to the worms of one analysis, so that roaming means something else in each.
   */
  private void dropStates() {
    Predicate<Variable> ofStates =
        variable -> variable.name().matches("(roaming|dwelling|switches)_.*");
    variables.removeIf(ofStates);
    usual.removeIf(ofStates);
    if (observations.stream()
        .anyMatch(row -> Double.isFinite(row.values().getOrDefault("roaming_share", Double.NaN)))) {
      warnings.add(
          "Roaming and dwelling are not compared, as each analysis has fitted states of its own. For those, analyse the behaviour of all recordings in one run.");
    }
  }

  private void add(Path file, JsonNode run, String prefix, Progress progress) {
    try (Table table = Table.open(file)) {
      Table.Header header =
          table.titles(
              names -> Table.column(names, ColumnNames.GROUP) >= 0,
              "group, and a column for each measure");
      List<String> names = header.names();
      List<Table.Row> rows = new ArrayList<>();
      for (Table.Row row : table.rows()) {
        progress.checkCancelled();
        table.requireWithin(row, names);
        table.refuseTotal(row, 0, "first cell");
        if ((long) rows.size() * names.size() > MAX_CELLS) {
          throw new InputException(
              file + " is past the limit of 20,000,000 cells.",
              "Give a row for each worm, well or recording, and none for frames.");
        }
        rows.add(row);
      }
      Map<String, Integer> columns = measures(header, rows, file);
      List<String> endings = rows.stream().map(row -> ending(names, row)).distinct().toList();
      for (String name :
          endings.stream()
              .flatMap(ending -> columns.keySet().stream().map(column -> column + ending))
              .toList()) {
        Variable variable = new Variable(name, run.at("/result/measures").path(name).asText(name));
        if (variables.stream().noneMatch(known -> known.name().equals(name))) {
          variables.add(variable);
          JsonNode compared = run.path("result").path(COMPARED);
          if (compared.isMissingNode()
              || compared.valueStream().anyMatch(each -> each.asText().equals(name))) {
            usual.add(variable);
          }
        }
      }
      if (rows.removeIf(
          row -> List.of(row.text(names.indexOf("flaws")).split(" ")).contains("short"))) {
        warnings.add(SHORT);
      }
      rows.stream()
          .filter(row -> row.cells().size() > 1)
          .forEach(row -> observations.add(observation(table, names, row, columns, prefix)));
      warnings.addAll(table.warnings());
      rows.stream()
          .filter(row -> row.text(names.indexOf("quality")).matches("check|failed"))
          .findFirst()
          .ifPresent(
              row ->
                  warnings.add(
                      "Some poses behind "
                          + file
                          + " did not pass their audit. See its column 'quality'."));
    }
  }

  /** The measures of each time window are variables of their own. */
  private static String ending(List<String> names, Table.Row row) {
    String window = row.text(names.indexOf("window"));
    return window.isEmpty() ? "" : "_window_" + window;
  }

  /** The columns that describe no row, and that hold a number. */
  private static Map<String, Integer> measures(
      Table.Header header, List<Table.Row> rows, Path file) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int i = 0; i < header.names().size(); i++) {
      String name = header.names().get(i);
      int column = i;
      boolean describes =
          DESCRIPTIONS.contains(name)
              || Condition.isColumn(name)
              || ColumnNames.WORM.contains(name)
              || ColumnNames.WELL.contains(name);
      if (!describes
          && rows.stream().anyMatch(row -> Table.isNumber(row.cell(column)))
          && columns.put(header.titles().get(i), i) != null) {
        throw new InputException(
            file + " has two columns named " + header.titles().get(i) + ".",
            "Remove or rename one.");
      }
    }
    return columns;
  }

  private static Observation observation(
      Table table, List<String> names, Table.Row row, Map<String, Integer> columns, String prefix) {
    Condition condition = Condition.columns(table, names).apply(row);
    if (condition.group().isEmpty()) {
      throw table.problem(row, "the group is missing", "Fill it in, or remove the row.");
    }
    Map<String, Double> values = new HashMap<>();
    columns.forEach(
        (name, column) -> values.put(name + ending(names, row), table.number(row, column)));
    ToDoubleFunction<String> number = name -> table.number(row, names.indexOf(name));
    String worm = row.text(Table.column(names, ColumnNames.WORM));
    String source = row.text(Table.column(names, List.of("source", "file", "recording")));
    String well = row.text(Table.column(names, ColumnNames.WELL));
    String name =
        (source + well + worm).isEmpty()
            ? prefix + " line " + row.line()
            : Stream.of(source.isEmpty() ? prefix : source, well, worm)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("/"));
    // The worms or wells of a table that names no recording may share one. Other rows stand alone.
    return new Observation(
        name,
        condition,
        new Observation.Origin(
            !source.isEmpty() ? source : (worm + well).isEmpty() ? name : prefix + " table",
            well,
            names.contains("id") ? row.text(names.indexOf("id")) : worm,
            table.number(row, Table.column(names, List.of("frames_per_s", "fps"))),
            number.applyAsDouble("first_s"),
            number.applyAsDouble("last_s"),
            number.applyAsDouble("tracked_s")),
        values);
  }

  /** The variables of some names, or the usual ones for none. */
  public List<Variable> chosen(List<String> names) {
    return names.isEmpty()
        ? usual
        : names.stream()
            .distinct()
            .map(
                name ->
                    variables.stream()
                        .filter(variable -> variable.name().equals(name))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "There is no measure '" + name + "' with any value.",
                                    "Choose among: "
                                        + Words.some(
                                            variables.stream().map(Variable::name).toList())
                                        + ".")))
            .toList();
  }
}
