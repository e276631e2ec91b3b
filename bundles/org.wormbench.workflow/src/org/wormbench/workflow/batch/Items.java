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
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Support;
import org.wormbench.io.Decimals;
import org.wormbench.io.Table;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.behavior.GroupTable;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.files.ResultFolder;

/** Lists the recordings of a folder or of a table. */
final class Items {
  private static final int MAX_ITEMS = 100_000;
  private static final int MAX_DEPTH = 4;

  /** A file with such a name is meant as a recording, and fails if it is none. */
  private static final Pattern MEANT =
      Pattern.compile("(?is).*\\.(avi|mp4|m4v|mkv|mov|webm|mpe?g|wmv|tiff?|hdf5)");

  private static final Map<String, String> COLUMNS =
      Map.of(
          "command",
          "--command",
          "fps",
          "--fps",
          "um_per_px",
          "--um-per-px",
          "region",
          "--region",
          "frames",
          "--frames");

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
    return found.items;
  }

  private boolean isRecording(Path path) throws IOException {
    for (Loader loader : services.all(Loader.class)) {
      if (Files.isReadable(path) && Input.support(loader, path).level() != Support.Level.NONE) {
        return true;
      }
    }
    return false;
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
            MEANT.matcher(name).matches() || Files.isRegularFile(child) && isRecording(child)
                ? ""
                : "It is not a recording.");
      } else if (Files.exists(child.resolve(ResultFolder.RUN_FILE))) {
        add(name, child, "", Map.of(), "It is a folder of results.");
      } else if (!Files.isReadable(child) || !holdsVideos(child) && isRecording(child)) {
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
      List<String> names = table.header(own -> own.contains("file"), "file");
      int group =
          GroupTable.GROUPS.stream()
              .mapToInt(names::indexOf)
              .filter(at -> at >= 0)
              .findFirst()
              .orElse(-1);
      Map<Path, Long> lines = new HashMap<>();
      for (Optional<Table.Row> next = table.next(); next.isPresent(); next = table.next()) {
        Table.Row row = next.get();
        String name = row.text(names.indexOf("file"));
        if (name.isEmpty() || row.cells().size() > names.size()) {
          throw table.problem(
              row,
              name.isEmpty()
                  ? "the file is left out"
                  : "there are more cells than the header has names",
              "Give each row a file, and put quotation marks round a cell that holds a comma.");
        }
        Path path = Input.beside(index, name);
        Map<String, String> own = new HashMap<>();
        COLUMNS.forEach(
            (column, flag) ->
                setting(
                        table,
                        row,
                        names.indexOf(column),
                        Set.of("fps", "um_per_px").contains(column))
                    .ifPresent(text -> own.put(flag, text)));
        long first = lines.computeIfAbsent(path, key -> row.line());
        add(
            name,
            path,
            group < 0 ? "" : row.text(group),
            own,
            first == row.line() ? "" : "It is listed in line " + first + " too.");
      }
    }
  }

  /** Nothing if the table has no such column, or the cell is empty. */
  private static Optional<String> setting(Table table, Table.Row row, int column, boolean numeric) {
    if (column < 0) {
      return Optional.empty();
    }
    return Optional.of(
            numeric ? Decimals.significant(table.number(row, column), 12) : row.text(column))
        .filter(text -> !text.isEmpty());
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
