package org.wormbench.commands.strain;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.wormbench.api.InputException;
import org.wormbench.io.Table;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;

/** The results of 'strain evaluate' or 'strain predict', as a view shows them. */
public record StoredStrains(List<Dot> dots, List<Stretch> stretches) {
  /**
   * A recording on the map.
   *
   * @param listed its strain in the index table; empty if it has none
   */
  public record Dot(
      String file,
      Path path,
      String strain,
      String listed,
      double probability,
      boolean unlikeAll,
      double x,
      double y) {
    /** The strain whose colour it has. */
    public String group() {
      return listed.isEmpty() ? strain : listed;
    }
  }

  /** A stretch that scores highly for a recording's strain. */
  public record Stretch(Dot of, String worm, double startSeconds, double endSeconds, double lead) {}

  private static Optional<JsonNode> record(Path folder) {
    return RunRecord.of(List.of(StrainEvaluateCommand.NAME, StrainPredictCommand.NAME), folder);
  }

  /** Whether a folder holds such results. */
  public static boolean isIn(Path folder) {
    return record(folder).isPresent();
  }

  /**
   * Reads a folder. Recordings are looked for from where the index table was, or else from beside
   * the folder.
   */
  public static StoredStrains read(Path folder) {
    Path stated =
        Path.of(
            record(folder)
                .orElseThrow(
                    () ->
                        new InputException(
                            folder + " holds no classified strains.",
                            "Choose a folder of 'strain evaluate' or 'strain predict'."))
                .path("index")
                .asText());
    Path index = Files.exists(stated) ? stated : folder;
    Map<String, Dot> dots = new LinkedHashMap<>();
    List<Stretch> stretches = new ArrayList<>();
    rows(
        folder.resolve(PredictionTables.PREDICTIONS),
        List.of("file", "strain", "listed_strain"),
        List.of("probability", "unlike_all", "map_x", "map_y"),
        (texts, numbers) -> dots.put(texts.get(0), dot(texts, numbers, index)));
    rows(
        folder.resolve(PredictionTables.STRETCHES),
        List.of("file", "worm"),
        List.of("start_s", "end_s", "lead"),
        (texts, numbers) ->
            Optional.ofNullable(dots.get(texts.get(0)))
                .ifPresent(
                    dot ->
                        stretches.add(
                            new Stretch(dot, texts.get(1), numbers[0], numbers[1], numbers[2]))));
    return new StoredStrains(List.copyOf(dots.values()), stretches);
  }

  private static Dot dot(List<String> texts, double[] numbers, Path index) {
    return new Dot(
        texts.get(0),
        UserPaths.beside(index, texts.get(0)),
        texts.get(1),
        texts.get(2),
        numbers[0],
        numbers[1] > 0,
        numbers[2],
        numbers[3]);
  }

  private static void rows(
      Path file,
      List<String> texts,
      List<String> numbers,
      BiConsumer<List<String>, double[]> take) {
    try (Table table = Table.open(file)) {
      List<String> names =
          table.header(
              own -> own.containsAll(texts) && own.containsAll(numbers),
              String.join(", ", texts) + ", " + String.join(", ", numbers));
      table
          .rows()
          .forEach(
              row ->
                  take.accept(
                      texts.stream().map(name -> row.text(names.indexOf(name))).toList(),
                      numbers.stream()
                          .mapToDouble(name -> table.number(row, names.indexOf(name)))
                          .toArray()));
    }
  }
}
