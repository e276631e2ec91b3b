package org.wormbench.commands.behavior.input;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Recording;
import org.wormbench.behavior.WormSubject;
import org.wormbench.commands.batch.BatchResults;
import org.wormbench.commands.compare.FileCells;
import org.wormbench.commands.compare.GroupTable;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.io.Condition;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.runtime.files.FileStamp;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.segmentation.audit.QualityRecord;

/** One file of tracks, with what is known of its worms from elsewhere. */
public final class TrackSource {
  private static final String ONLY_GROUP = "all";

  private final Path path;
  private final String label;
  private final Condition given;
  private final Optional<GroupTable> table;
  private final JsonNode run;
  private final Map<String, String> wells;

  /** A path, and the condition that the user or its batch gives all of its worms. */
  private record Listed(Path path, Condition condition) {}

  /**
   * The sources of all inputs.
   *
   * @param groups in the order of the user's table, whose first is the control
   */
  public record Listing(List<TrackSource> sources, List<String> groups) {
    /** Puts the rows of the control's group first, and warns of groups that may be one. */
    public <T> List<T> byGroup(List<T> rows, Function<T, String> group, List<String> warnings) {
      List<String> order =
          Stream.concat(groups.stream(), rows.stream().map(group)).distinct().toList();
      if (order.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
          < order.size()) {
        warnings.add(
            "Some groups differ only in capitals, and were kept apart: "
                + String.join(", ", order)
                + ".");
      }
      return rows.stream()
          .sorted(Comparator.comparingInt(row -> order.indexOf(group.apply(row))))
          .toList();
    }
  }

  private TrackSource(Listed listed, String label, Optional<GroupTable> groups) {
    path = listed.path();
    given = listed.condition();
    this.label = label;
    table =
        groups
            .map(all -> all.about(path))
            .or(
                () ->
                    TrackFormat.of(path)
                        .filter(format -> format == TrackFormat.TABLE && given.group().isEmpty())
                        .flatMap(format -> GroupTable.within(path)));
    run = PoseFiles.recordOf(path);
    wells = WellRecord.wormsIn(run);
  }

  /** Lists the inputs. A batch's folder stands for each of its results. */
  public static Listing all(TrackInputs inputs, List<String> warnings) throws IOException {
    List<Listed> listed = new ArrayList<>();
    for (int i = 0; i < inputs.paths().size(); i++) {
      Path input = inputs.paths().get(i);
      Condition given = Condition.of(inputs.group().isEmpty() ? "" : inputs.group().get(i).strip());
      Optional<BatchResults> batch = BatchResults.at(input);
      batch.ifPresent(found -> warnings.addAll(found.warnings()));
      listed.addAll(
          batch
              .map(found -> members(found, given, inputs.groups().isPresent()))
              .orElseGet(() -> List.of(new Listed(fullest(input), given))));
    }
    Set<Path> seen = new HashSet<>();
    for (Listed each : listed) {
      if (Files.exists(each.path()) && !seen.add(TrackFormat.resultsIn(each.path()).toRealPath())) {
        throw new InputException(
            each.path() + " is given twice, so its worms would count twice.",
            "Give each input once.");
      }
    }
    Optional<GroupTable> groups = inputs.groups().map(GroupTable::read);
    groups.ifPresent(table -> warnings.addAll(table.warnings()));
    List<String> labels =
        labels(listed.stream().map(each -> each.path().toAbsolutePath().normalize()).toList());
    List<TrackSource> sources =
        IntStream.range(0, listed.size())
            .mapToObj(i -> new TrackSource(listed.get(i), labels.get(i), groups))
            .toList();
    sources.forEach(
        source ->
            QualityRecord.in(source.run).warning(source.path.toString()).ifPresent(warnings::add));
    return new Listing(
        sources,
        groups.stream()
            .flatMap(table -> table.entries().stream())
            .map(entry -> entry.condition().group())
            .distinct()
            .toList());
  }

  private static List<Listed> members(BatchResults batch, Condition given, boolean hasTable) {
    boolean grouped =
        given.group().isEmpty()
            && !hasTable
            && batch.members().stream().anyMatch(member -> !member.condition().group().isEmpty());
    for (BatchResults.Member member : batch.members()) {
      if (grouped && member.condition().group().isEmpty()) {
        throw new InputException(
            member.file() + " has no group in " + batch.table() + ", and others have.",
            "Give it one in the batch's table and run the batch again, or give --groups.");
      }
    }
    return batch.members().stream()
        .map(member -> new Listed(fullest(member.results()), given.or(member.condition())))
        .toList();
  }

  /**
   * The most complete source for a path: a pose result's folder for any of its files, or its
   * centroids if it has no postures.
   */
  private static Path fullest(Path input) {
    if (PoseFiles.recordIn(input).isPresent() && Files.exists(input.resolve(PoseFiles.CENTROIDS))) {
      return input.resolve(PoseFiles.CENTROIDS);
    }
    Path folder = input.resolveSibling("");
    return Set.of("frames.csv", "poses.h5").contains(UserPaths.nameOf(input))
            && Files.exists(input)
            && !TrackFormat.resultsIn(folder).equals(folder)
        ? Path.of(".").resolve(folder).normalize()
        : input;
  }

  /** The shortest ends of some paths that tell them apart. */
  private static List<String> labels(List<Path> paths) {
    int deepest = paths.stream().mapToInt(Path::getNameCount).max().orElseThrow();
    return IntStream.rangeClosed(1, deepest)
        .mapToObj(
            depth ->
                paths.stream()
                    .map(
                        path ->
                            path.subpath(
                                    Math.max(0, path.getNameCount() - depth), path.getNameCount())
                                .toString())
                    .toList())
        .flatMap(ends -> Stream.of(ends.stream().map(FileCells::stem).toList(), ends))
        .filter(names -> Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElse(paths.stream().map(Path::toString).toList());
  }

  /** Where it is. */
  public Path path() {
    return path;
  }

  /** A short name that no other source has. */
  public String label() {
    return label;
  }

  /** The record of the run that made it; it has no keys if there is none. */
  JsonNode run() {
    return run;
  }

  /** The failure if it has no sample. */
  public InputException holdsNothing() {
    return new InputException(
        path + " holds no track.",
        TrackFormat.of(TrackFormat.resultsIn(path)).isEmpty()
            ? "Run 'wormbench pose' on it, and give the result folder."
            : "Leave it out, or export it again.");
  }

  /** Who a worm is, given the well that its tracks state and its name in the results. */
  public WormSubject.Identity identify(String id, String statedWell, String name) {
    String well = wellOf(id, statedWell);
    Optional<GroupTable.Entry> entry = table.map(own -> own.of(path, id, name, well));
    Condition condition =
        entry
            .map(GroupTable.Entry::condition)
            .orElse(Condition.NONE)
            .or(given)
            .or(Condition.of(ONLY_GROUP));
    return new WormSubject.Identity(
        name,
        id,
        condition,
        path.toString(),
        well.isEmpty() ? entry.map(GroupTable.Entry::well).orElse("") : well,
        QualityRecord.in(run).verdict());
  }

  /**
   * Opens the recording that its poses were found in, if that is still there and of the same size,
   * and says whether it is.
   */
  boolean withRecording(Consumer<Recording> use) throws IOException {
    Path recording = PoseFiles.recordingOf(run, PoseFiles.folderOf(path));
    if (!run.has("input")
        || Files.notExists(recording)
        || !FileStamp.of(recording).bytes().equals(FileStamp.in(run.path("input")).bytes())) {
      return false;
    }
    try (OpenInput input = OpenInput.open(recording, ReadSettings.in(run))) {
      use.accept(input.recording());
    }
    return true;
  }

  /** A worm's well: the one in the run's record, or else the one that its tracks state. */
  public String wellOf(String id, String statedWell) {
    return wells.getOrDefault(id, statedWell);
  }
}
