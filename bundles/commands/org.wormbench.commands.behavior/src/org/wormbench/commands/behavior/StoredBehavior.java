package org.wormbench.commands.behavior;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.behavior.posture.WormEvent;
import org.wormbench.behavior.states.WormState;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.text.SpreadsheetText;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;

/**
 * A result folder of {@code behavior}, thinned for drawing.
 *
 * @param unit the symbol of its unit of length
 */
public record StoredBehavior(
    Path folder, String unit, List<Animal> animals, List<String> warnings) {
  /** A worm keeps between this many of its frames and twice as many. */
  private static final int KEPT_FRAMES = 2000;

  /**
   * One worm.
   *
   * @param source the input that it came from, as the command was given it
   * @param measures the value of each measure that it has, by the measure's label
   * @param stateSpans its windows, with neighbours of one state joined
   */
  public record Animal(
      String name,
      String id,
      String group,
      String source,
      Map<String, Double> measures,
      List<StateSpan> stateSpans,
      List<EventSpan> eventSpans,
      List<Moment> moments) {}

  /** A time in one state. */
  public record StateSpan(double fromSeconds, double toSeconds, WormState state) {}

  /** A reversal or a turn. Its detail is a phrase. */
  public record EventSpan(
      WormEvent.Kind kind, double fromSeconds, double toSeconds, String detail) {}

  /** One frame; NaN where a value is not known. */
  public record Moment(
      double seconds,
      WormState state,
      double x,
      double y,
      double speed,
      double phaseVelocity,
      double turning) {}

  /** Whether a folder holds a finished result of {@code behavior}. */
  public static boolean isIn(Path folder) {
    return RunRecord.of(List.of(BehaviorCommand.NAME), folder).isPresent();
  }

  /** Reads a folder. */
  public static StoredBehavior read(Path folder, Progress progress) {
    String remedy = "Analyse the behaviour again.";
    JsonNode run =
        RunRecord.of(List.of(BehaviorCommand.NAME), folder)
            .orElseThrow(
                () ->
                    new InputException(
                        folder + " holds no finished analysis of behaviour.", remedy));
    String length = run.at("/result/length_unit").asText();
    Map<String, Animal> animals = new LinkedHashMap<>();
    Map<String, int[]> counts = new HashMap<>();
    try {
      rows(
          folder.resolve(BehaviorTables.SUMMARY),
          progress,
          row -> animals.put(row.get("worm"), animal(row, run.at("/result/measures"))));
      Function<CSVRecord, Animal> whose =
          row ->
              Optional.ofNullable(animals.get(row.get("worm")))
                  .orElseThrow(IllegalArgumentException::new);
      rows(
          folder.resolve(BehaviorTables.STATES),
          progress,
          row ->
              join(
                  whose.apply(row).stateSpans(),
                  new StateSpan(number(row, "time_s"), number(row, "end_s"), state(row))));
      rows(
          folder.resolve(BehaviorTables.EVENTS),
          progress,
          row -> eventSpan(row).ifPresent(whose.apply(row).eventSpans()::add));
      rows(
          folder.resolve(BehaviorTables.FRAMES),
          progress,
          row ->
              thin(
                  whose.apply(row).moments(),
                  counts.computeIfAbsent(row.get("worm"), name -> new int[] {0, 1}),
                  () -> moment(row, length)));
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new InputException(
          "The tables in "
              + folder
              + " are missing or damaged, or were saved over by another program.",
          remedy,
          e);
    }
    List<String> warnings = new ArrayList<>();
    run.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return new StoredBehavior(
        folder, length.replace('_', ' '), List.copyOf(animals.values()), warnings);
  }

  /** These tables are Wormbench's own, and may be long, so they are spared the lenient reader. */
  private static void rows(Path file, Progress progress, Consumer<CSVRecord> each)
      throws IOException {
    try (Reader text = Files.newBufferedReader(file);
        CSVParser parser = CSVFormat.RFC4180.builder().setHeader().get().parse(text)) {
      for (CSVRecord row : parser) {
        progress.checkCancelled();
        each.accept(row);
      }
    }
  }

  private static double number(CSVRecord row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  private static WormState state(CSVRecord row) {
    return row.get("state").isEmpty()
        ? WormState.UNKNOWN
        : WormState.valueOf(row.get("state").toUpperCase(Locale.ROOT));
  }

  private static void join(List<StateSpan> stateSpans, StateSpan next) {
    int last = stateSpans.size() - 1;
    if (last >= 0
        && stateSpans.get(last).state() == next.state()
        && stateSpans.get(last).toSeconds() >= next.fromSeconds()) {
      stateSpans.set(
          last, new StateSpan(stateSpans.get(last).fromSeconds(), next.toSeconds(), next.state()));
    } else {
      stateSpans.add(next);
    }
  }

  private static Optional<EventSpan> eventSpan(CSVRecord row) {
    return Stream.of(WormEvent.Kind.REVERSAL, WormEvent.Kind.OMEGA_TURN, WormEvent.Kind.DELTA_TURN)
        .filter(kind -> BehaviorTables.word(kind).equals(row.get("event")))
        .findAny()
        .map(
            kind ->
                new EventSpan(
                    kind,
                    number(row, "time_s"),
                    number(row, "end_s"),
                    kind == WormEvent.Kind.REVERSAL
                        ? Words.format("%.1f lengths", number(row, "distance_body_lengths"))
                        : Words.format("a3 %.0f %s", number(row, "amplitude"), row.get("side"))
                            .strip()));
  }

  /** Keeps every nth frame, and doubles n when too many are kept. Takes the count and n. */
  private static void thin(List<Moment> kept, int[] counter, Supplier<Moment> next) {
    if (counter[0]++ % counter[1] == 0) {
      kept.add(next.get());
    }
    if (kept.size() == 2 * KEPT_FRAMES) {
      List<Moment> half = Sorted.spread(kept, KEPT_FRAMES);
      kept.clear();
      kept.addAll(half);
      counter[1] *= 2;
    }
  }

  /** Its tables and figures, relative to its folder. */
  public List<String> files() {
    return BehaviorCommand.files().stream()
        .filter(name -> Files.exists(folder.resolve(name)))
        .toList();
  }

  /** A result of the first release has no labels, so its columns' names stand in. */
  private static Animal animal(CSVRecord row, JsonNode labels) {
    Map<String, Double> measures = new LinkedHashMap<>();
    row.getParser().getHeaderNames().stream()
        .filter(name -> !SummaryTables.WORM_COLUMNS.contains(name) && !row.get(name).isEmpty())
        .forEach(name -> measures.put(labels.path(name).asText(name), number(row, name)));
    return new Animal(
        SpreadsheetText.unescape(row.get("worm")),
        SpreadsheetText.unescape(row.get("id")),
        SpreadsheetText.unescape(row.get("group")),
        SpreadsheetText.unescape(row.get("source")),
        measures,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private static Moment moment(CSVRecord row, String length) {
    return new Moment(
        number(row, "time_s"),
        state(row),
        number(row, "x_" + length),
        number(row, "y_" + length),
        number(row, "speed_" + length + "_per_s"),
        number(row, "phase_velocity_rad_per_s"),
        number(row, "turning"));
  }
}
