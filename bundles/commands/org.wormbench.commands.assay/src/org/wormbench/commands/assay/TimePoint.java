package org.wormbench.commands.assay;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.InputException;
import org.wormbench.commands.detect.Detections;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Table;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/**
 * One result of {@code detect run}: an animal at one time, or from that time on.
 *
 * @param hours when it begins, from the start of the experiment
 */
record TimePoint(Path folder, String animal, String group, double hours, Optional<Lawn> lawn) {
  private static final List<String> FILE = List.of("file", "folder", "path");
  private static final List<String> ANIMAL = List.of("animal", "worm", "plate");
  private static final List<String> HOURS = List.of("hours", "time_h", "hour", "day", "days");

  /** Reads the results that the user named, as folders or in a table. */
  static List<TimePoint> all(AssaySettings settings, List<String> warnings) throws IOException {
    List<Path> inputs = settings.inputs();
    if (!settings.groups().isEmpty() && settings.groups().size() != inputs.size()) {
      throw new InputException(
          "There are "
              + Words.count(inputs.size(), "input")
              + " and "
              + Words.count(settings.groups().size(), "--group")
              + ".",
          "Give one for each.");
    }
    List<TimePoint> timePoints = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Path input = inputs.get(i);
      UserPaths.requireContent(input);
      String group = settings.groups().isEmpty() ? "" : settings.groups().get(i);
      Path folder = Files.isDirectory(input) ? input : input.toAbsolutePath().resolveSibling("");
      boolean namesakes =
          inputs.stream()
                  .filter(other -> UserPaths.nameOf(other).equals(UserPaths.nameOf(input)))
                  .count()
              > 1;
      timePoints.addAll(
          Files.isDirectory(input) || Detections.BOXES.equals(UserPaths.nameOf(input))
              ? List.of(
                  new TimePoint(
                      folder,
                      namesakes ? folder.toString() : UserPaths.nameOf(folder),
                      group,
                      0,
                      Optional.empty()))
              : listedIn(input, group, warnings));
    }
    return timePoints;
  }

  private static List<TimePoint> listedIn(Path index, String usualGroup, List<String> warnings) {
    try (Table table = Table.open(index)) {
      List<String> header = table.header(names -> !Collections.disjoint(names, FILE), "file");
      int time = Table.column(header, HOURS);
      List<TimePoint> timePoints = new ArrayList<>();
      for (Table.Row row : table.rows()) {
        Function<List<String>, Optional<String>> cell =
            names ->
                Optional.of(row.text(Table.column(header, names))).filter(text -> !text.isEmpty());
        Path folder =
            cell.apply(FILE)
                .map(name -> UserPaths.beside(index, name))
                .filter(Files::isDirectory)
                .orElseThrow(
                    () ->
                        table.problem(
                            row,
                            "there is no folder '" + cell.apply(FILE).orElse("") + "'",
                            "Give a result folder of 'detect run', from the table's own folder."));
        double hours =
            time >= 0 ? table.number(row, time) * (header.get(time).startsWith("day") ? 24 : 1) : 0;
        if (Double.isNaN(hours)
            || cell.apply(ColumnNames.GROUP).isEmpty()
                && !Collections.disjoint(header, ColumnNames.GROUP)) {
          throw table.problem(
              row, "the time or the group is missing", "Fill it in, or remove the row.");
        }
        timePoints.add(
            new TimePoint(
                folder,
                cell.apply(ANIMAL).or(() -> cell.apply(FILE)).orElseThrow(),
                cell.apply(ColumnNames.GROUP).orElse(usualGroup),
                hours,
                cell.apply(List.of("lawn")).map(Lawn::parse)));
      }
      if (timePoints.isEmpty()) {
        throw new InputException(
            index + " lists no folder.", "Give it a row for each result of 'detect run'.");
      }
      warnings.addAll(table.warnings());
      return timePoints;
    }
  }

  /** Its {@code run.json}. */
  JsonNode record() {
    return RunRecord.of(List.of(Detections.COMMAND), folder)
        .orElseThrow(
            () ->
                new InputException(
                    folder + " holds no finished result of 'detect run'.",
                    "Run that on its images first."));
  }
}
