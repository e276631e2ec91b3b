package org.wormbench.workflow.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.io.Decimals;
import org.wormbench.io.Table;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.files.Columns;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.pose.Guidance;

/** Lists the recordings of a folder or of a table. */
final class Items {
  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_DEPTH = 4;

  /** A file with such a name is meant as a recording, and fails if it is none. */
  private static final Pattern MEANT =
      Pattern.compile("(?is).*\\.(avi|mp4|m4v|mkv|mov|webm|mpe?g|wmv|tiff?|hdf5)");

  /** A column that gives a setting for its row alone. */
  private record Column(String flag, List<String> names, boolean numeric) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("--command", List.of("command"), false),
          new Column("--fps", Columns.RATE, true),
          new Column(
              "--um-per-px", List.of("um_per_px", "um_px", "um_per_pixel", "um_pixel"), true),
          new Column("--region", List.of("region"), false),
          new Column("--frames", List.of("frames"), false));

  private static final String NO_RECORDING = "It is not a recording.";
  private static final String RESULTS = "It is a folder of results.";

  private final Path root;
  private final Path out;
  private final Services services;
  private final List<Item> items = new ArrayList<>();

  private Items(Path root, Path out, Services services) {
    this.root = root;
    this.out = out;
    this.services = services;
  }

  static List<Item> of(BatchSettings settings, Services services, Progress progress)
      throws IOException {
    Path input = settings.input().toAbsolutePath().normalize();
    Input.requireContent(settings.input());
    boolean folder = Files.isDirectory(input);
    Items found =
        new Items(
            folder ? input : input.resolveSibling(""),
            settings.out().toAbsolutePath().normalize(),
            services);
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
    Guidance guidance = settings.handling().guidance();
    if (guidance.clicks().isEmpty() || guidance.clickedIn().isPresent()) {
      return found.items;
    }
    Item first =
        found.items.stream().filter(item -> item.passedOver().isEmpty()).findFirst().orElseThrow();
    progress.note(
        "The clicks are taken to be in "
            + first.name()
            + ". "
            + Guidance.CLICKED_IN
            + " names another recording.");
    return found.items.stream()
        .map(item -> item.with(Guidance.CLICKED_IN, first.path().toString()))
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
                      !Input.nameOf(child).startsWith(".")
                          && !child.equals(out)
                          && !child.equals(out.resolve("results")))
              .sorted()
              .toList();
    }
    for (Path child : children) {
      progress.checkCancelled();
      String name = root.relativize(child).toString();
      if (!Files.isDirectory(child)) {
        add(
            name,
            child,
            "",
            Map.of(),
            MEANT.matcher(name).matches()
                    || Files.isRegularFile(child) && Input.isRecording(child, services)
                ? ""
                : NO_RECORDING);
      } else if (Files.exists(child.resolve(ResultFolder.RUN_FILE))) {
        add(name, child, "", Map.of(), RESULTS);
      } else if (!Files.isReadable(child)
          || !holdsVideos(child) && Input.isRecording(child, services)) {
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
      return all.map(Input::nameOf)
          .anyMatch(
              name -> MEANT.matcher(name).matches() && !name.matches("(?is).*\\.(tiff?|hdf5)"));
    }
  }

  private void read(Path index) {
    try (Table table = Table.open(index)) {
      List<String> names = table.header(own -> Table.column(own, Columns.FILE) >= 0, "file");
      Map<Path, Long> lines = new HashMap<>();
      for (Optional<Table.Row> next = table.next(); next.isPresent(); next = table.next()) {
        Table.Row row = next.get();
        String name = row.text(Table.column(names, Columns.FILE));
        table.requireWithin(row, names);
        if (name.isEmpty()) {
          throw table.problem(row, "the file is left out", "Fill it in, or remove the row.");
        }
        Path path = Input.beside(index, name);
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
            row.text(Table.column(names, Columns.GROUP)),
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
                Input.nameOf(path)
                    + "-"
                    + UUID.nameUUIDFromBytes(path.toString().getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .substring(0, 8));
    items.add(new Item(name, path, out.resolve("results").resolve(place), group, own, passedOver));
  }
}
