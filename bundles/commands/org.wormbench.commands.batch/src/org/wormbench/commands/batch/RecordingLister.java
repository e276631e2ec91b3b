package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.commands.pose.settings.SearchSettings;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.Condition;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.Table;
import org.wormbench.io.recording.ConsecutiveFiles;
import org.wormbench.runtime.files.Digests;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.Words;

/** Lists the recordings of a folder or of a table. */
final class RecordingLister {
  static final int MAX_ITEMS = 100_000;
  private static final int MOST_NAMED = 200;

  private static final String POSITION = "--position";

  private record Listed(Path path, String position) {}

  /** A column that gives a setting for its row alone. */
  private record Column(String flag, List<String> names, boolean numeric) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("--command", List.of("command"), false),
          new Column("--fps", ColumnNames.RATE, true),
          new Column(
              "--um-per-px", List.of("um_per_px", "um_px", "um_per_pixel", "um_pixel"), true),
          new Column("--region", List.of("region"), false),
          new Column("--frames", List.of("frames"), false));

  private final Path root;
  private final Path out;
  private final ReadSettings reading;
  private final List<BatchItem> items = new ArrayList<>();

  private RecordingLister(Path root, Path out, ReadSettings reading) {
    this.reading = reading;
    this.root = root;
    this.out = out;
  }

  static List<BatchItem> of(BatchSettings settings, Progress progress) throws IOException {
    Path input = settings.input().toAbsolutePath().normalize();
    UserPaths.requireContent(settings.input());
    boolean folder = Files.isDirectory(input);
    RecordingLister found =
        new RecordingLister(
            folder ? input : input.resolveSibling(""),
            settings.out().toAbsolutePath().normalize(),
            settings.inputOutput().reading());
    progress.begin("Listing recordings", 0);
    if (folder) {
      for (FolderSearch.Found file : FolderSearch.in(input, found.out, found.reading, progress)) {
        found.add(
            file.path().equals(input)
                ? UserPaths.nameOf(input)
                : input.relativize(file.path()).toString(),
            file.path(),
            Condition.NONE,
            Map.of(),
            file.passedOver());
      }
    } else {
      found.read(input);
    }
    if (found.items.stream().allMatch(item -> !item.passedOver().isEmpty())) {
      throw new InputException(
          settings.input() + " holds no recordings.",
          "Give a folder of videos, stacks or image folders, or a table of them. For a single recording, use 'pose' or 'track'.");
    }
    found.announce(progress);
    SearchSettings search = settings.inputOutput().search();
    if (search.clicks().isEmpty() || search.clickedIn().isPresent()) {
      return found.items;
    }
    BatchItem first =
        found.items.stream().filter(item -> item.passedOver().isEmpty()).findFirst().orElseThrow();
    progress.note(
        "The clicks are taken to be in "
            + first.name()
            + ". "
            + SearchSettings.CLICKED_IN
            + " names another recording.");
    return found.items.stream()
        .map(item -> item.with(SearchSettings.CLICKED_IN, first.path().toString()))
        .toList();
  }

  private void read(Path index) {
    try (Table table = Table.open(index)) {
      List<String> names = table.header(own -> Table.column(own, ColumnNames.FILE) >= 0, "file");
      Map<Listed, Long> lines = new HashMap<>();
      for (Table.Row row : table.rows()) {
        String name = row.text(Table.column(names, ColumnNames.FILE));
        table.requireWithin(row, names);
        if (name.isEmpty()) {
          throw table.problem(row, "the file is left out", "Fill it in, or remove the row.");
        }
        Path path = UserPaths.beside(index, name);
        Map<String, String> own = new HashMap<>();
        for (Column column : COLUMNS) {
          int at = Table.column(names, column.names());
          String text =
              column.numeric() ? Decimals.significant(table.number(row, at), 12) : row.text(at);
          if (!text.isEmpty()) {
            own.put(column.flag(), text);
          }
        }
        // A column of this name may also say where a plate stood.
        String position = row.text(names.indexOf("position"));
        if (!position.isEmpty() && OpenInput.positions(path, reading).size() > 1) {
          own.put(POSITION, position);
        }
        long first =
            lines.computeIfAbsent(
                new Listed(path, own.getOrDefault(POSITION, "")), key -> row.line());
        add(
            name,
            path,
            Condition.columns(table, names).apply(row),
            own,
            first == row.line() ? "" : "It is listed in line " + first + " too.");
      }
    }
  }

  /**
   * A result's place follows from its recording's alone, so that it stays the same as the batch
   * grows.
   */
  private void add(
      String name, Path path, Condition condition, Map<String, String> own, String passedOver) {
    if (items.size() == MAX_ITEMS) {
      throw new InputException(
          root + " is past the limit of 100,000 files.", "Make several batches of it.");
    }
    Path place =
        path.startsWith(root) && !path.equals(root)
            ? root.relativize(path)
            : Path.of(UserPaths.nameOf(path) + "-" + Digests.of(path.toString()).substring(0, 8));
    BatchItem item =
        new BatchItem(
            name, path, out.resolve("results").resolve(place), condition, own, passedOver);
    List<String> positions =
        own.containsKey(POSITION)
            ? List.of(own.get(POSITION))
            : passedOver.isEmpty() && reading.position().isEmpty()
                ? OpenInput.positions(path, reading)
                : List.of();
    if (positions.size() > 1 || own.containsKey(POSITION)) {
      positions.stream().map(item::at).forEach(items::add);
    } else {
      items.add(item);
    }
  }

  private void announce(Progress progress) {
    long taken = items.stream().filter(item -> item.passedOver().isEmpty()).count();
    progress.note("Found " + Words.count(taken, "recording") + ".");
    items.stream()
        .sorted(Comparator.comparing(item -> !item.passedOver().isEmpty()))
        .limit(MOST_NAMED)
        .forEach(
            item ->
                progress.note(
                    item.passedOver().isEmpty()
                        ? "Taking " + item.name()
                        : "Passing over " + item.name() + ": " + item.passedOver()));
    if (items.size() > MOST_NAMED) {
      progress.note(
          Words.format("The summary will list the other %,d.", items.size() - MOST_NAMED));
    }
    if (!reading.join() && looksSplit()) {
      progress.note(
          "warning: Some files are numbered from 0, as a camera numbers the parts of one recording. If they are such parts, add --join, or each counts as an animal.");
    }
  }

  private boolean looksSplit() {
    Map<Path, List<Path>> bySeries =
        items.stream()
            .filter(item -> item.passedOver().isEmpty())
            .map(BatchItem::path)
            .distinct()
            .collect(Collectors.groupingBy(ConsecutiveFiles::series));
    return bySeries.values().stream()
        .anyMatch(
            files ->
                files.size() > 1
                    && files.stream()
                        .anyMatch(
                            file ->
                                UserPaths.nameOf(file).matches("(?s).*(?<![0-9])000+\\.[^.]+")));
  }
}
