package org.wormbench.commands.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.commands.pose.settings.SearchSettings;
import org.wormbench.io.ColumnNames;
import org.wormbench.io.OpenInput;
import org.wormbench.io.Table;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Decimals;

/** Lists the recordings of a folder or of a table. */
final class RecordingLister {
  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_DEPTH = 4;

  /** Names of video files. Such a file fails, and is not skipped, if it cannot be read. */
  private static final Pattern MEANT =
      Pattern.compile("(?is).*\\.(avi|mp4|m4v|mkv|mov|webm|mpe?g|wmv|tiff?|hdf5)");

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

  private static final String NO_RECORDING = "It is not a recording.";
  private static final String RESULTS = "It is a folder of results.";

  private final Path root;
  private final Path out;
  private final List<BatchItem> items = new ArrayList<>();

  private RecordingLister(Path root, Path out) {
    this.root = root;
    this.out = out;
  }

  static List<BatchItem> of(BatchSettings settings, Progress progress) throws IOException {
    Path input = settings.input().toAbsolutePath().normalize();
    UserPaths.requireContent(settings.input());
    boolean folder = Files.isDirectory(input);
    RecordingLister found =
        new RecordingLister(
            folder ? input : input.resolveSibling(""), settings.out().toAbsolutePath().normalize());
    progress.begin("Listing recordings", 0);
    if (folder) {
      found.search(input, 1, progress);
    } else {
      found.read(input);
    }
    if (found.items.stream().allMatch(item -> !item.passedOver().isEmpty())) {
      throw new InputException(
          settings.input() + " holds no recordings.",
          "Give a folder of videos, stacks or image folders, or a table of them. For a single recording, use 'pose' or 'track'.");
    }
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

  /** Whether a reason for having no results is that there was nothing to analyse. */
  static boolean isNoRecording(String reason) {
    return NO_RECORDING.equals(reason) || RESULTS.equals(reason);
  }

  private void search(Path folder, int depth, Progress progress) throws IOException {
    List<Path> children;
    try (Stream<Path> all = Files.list(folder)) {
      children =
          all.filter(
                  child ->
                      !UserPaths.nameOf(child).startsWith(".")
                          && !child.equals(out)
                          && !child.equals(out.resolve("results")))
              .sorted()
              .toList();
    }
    for (Path child : children) {
      progress.checkCancelled();
      String name = root.relativize(child).toString();
      if (!Files.isDirectory(child)) {
        String explanation =
            MEANT.matcher(name).matches()
                    || Files.isRegularFile(child) && OpenInput.isRecording(child)
                ? ""
                : NO_RECORDING;
        add(name, child, "", Map.of(), explanation);
      } else if (Files.exists(child.resolve(ResultFolder.RUN_FILE))) {
        add(name, child, "", Map.of(), RESULTS);
      } else if (!Files.isReadable(child) || !holdsVideos(child) && OpenInput.isRecording(child)) {
        add(name, child, "", Map.of(), "");
      } else if (depth < MAX_DEPTH) {
        search(child, depth + 1, progress);
      } else {
        add(name, child, "", Map.of(), "It lies more than four folders deep.");
      }
    }
  }

  /** A snapshot beside some videos does not make their folder a recording. */
  private static boolean holdsVideos(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.map(UserPaths::nameOf)
          .anyMatch(
              name -> MEANT.matcher(name).matches() && !name.matches("(?is).*\\.(tiff?|hdf5)"));
    }
  }

  private void read(Path index) {
    try (Table table = Table.open(index)) {
      List<String> names = table.header(own -> Table.column(own, ColumnNames.FILE) >= 0, "file");
      Map<Path, Long> lines = new HashMap<>();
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
        long first = lines.computeIfAbsent(path, key -> row.line());
        add(
            name,
            path,
            row.text(Table.column(names, ColumnNames.GROUP)),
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
      String name, Path path, String group, Map<String, String> own, String passedOver) {
    if (items.size() == MAX_ITEMS) {
      throw new InputException(
          root + " is past the limit of 100,000 files.", "Make several batches of it.");
    }
    Path place =
        path.startsWith(root) && !path.equals(root)
            ? root.relativize(path)
            : Path.of(
                UserPaths.nameOf(path)
                    + "-"
                    + UUID.nameUUIDFromBytes(path.toString().getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8));
    items.add(
        new BatchItem(name, path, out.resolve("results").resolve(place), group, own, passedOver));
  }
}
