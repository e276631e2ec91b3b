package org.wormbench.commands.behavior;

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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.behavior.WormSubject;
import org.wormbench.behavior.trace.TraceReader;
import org.wormbench.behavior.trace.WormTrace;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.QualityRecord;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.TrackHeader;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.runtime.files.UserPaths;

/**
 * The worms of all inputs, each with a name of its own and a group.
 *
 * @param subjects the control group's first
 */
record SubjectReader(List<WormSubject> subjects, List<String> warnings) {
  private static final String ONLY_GROUP = "all";

  /** A worm that has no name yet. */
  private record Found(int input, String id, String well, TrackHeader header, WormTrace trace) {}

  static SubjectReader read(BehaviorSettings settings, Progress progress) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<TrackSource> origins = TrackSource.all(settings, warnings);
    List<Path> inputs = origins.stream().map(TrackSource::path).toList();
    requireDistinct(inputs);
    Optional<GroupTable> table = settings.groups().map(GroupTable::read);
    table.ifPresent(own -> warnings.addAll(own.warnings()));
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      try (Tracks tracks = settings.assumed().openForgivingly(inputs.get(i), progress)) {
        progress.begin("Reading " + UserPaths.nameOf(inputs.get(i)), 0);
        int before = found.size();
        for (String id : tracks.worms()) {
          Optional<WormTrace> trace = TraceReader.read(tracks, id, settings.ventral(), progress);
          if (trace.isPresent()) {
            found.add(new Found(i, id, tracks.well(id), tracks.header(), trace.get()));
          }
        }
        if (found.size() == before) {
          throw new InputException(
              inputs.get(i) + " holds no track.",
              tracks instanceof LabelTracks
                  ? "Run 'wormbench pose' on it, and give the result folder."
                  : "Leave it out, or export it again.");
        }
        warnings.addAll(tracks.warnings());
      }
    }
    return new SubjectReader(grouped(found, origins, table, warnings), warnings);
  }

  private static List<WormSubject> grouped(
      List<Found> found,
      List<TrackSource> origins,
      Optional<GroupTable> table,
      List<String> warnings) {
    List<Path> inputs = origins.stream().map(TrackSource::path).toList();
    List<String> sources = sources(inputs);
    Function<TrackSource, Optional<GroupTable>> tableOf =
        origin ->
            table.or(
                () ->
                    TrackFormat.of(origin.path())
                        .filter(format -> format == TrackFormat.TABLE && origin.group().isEmpty())
                        .flatMap(format -> GroupTable.within(origin.path())));
    List<Optional<GroupTable>> tables = origins.stream().map(tableOf).toList();
    boolean idsDiffer = found.stream().map(Found::id).distinct().count() == found.size();
    Map<Integer, Long> counts =
        found.stream().collect(Collectors.groupingBy(Found::input, Collectors.counting()));
    List<JsonNode> runs = inputs.stream().map(PoseFiles::recordOf).toList();
    List<Map<String, String>> wells = runs.stream().map(WellRecord::wormsIn).toList();
    IntStream.range(0, runs.size())
        .forEach(
            i ->
                QualityRecord.in(runs.get(i))
                    .warning(inputs.get(i).toString())
                    .ifPresent(warnings::add));
    List<WormSubject> subjects = new ArrayList<>();
    for (Found worm : found) {
      String source = sources.get(worm.input());
      String name =
          idsDiffer ? worm.id() : counts.get(worm.input()) == 1 ? source : source + "/" + worm.id();
      String group =
          origins
              .get(worm.input())
              .group()
              .or(
                  () ->
                      tables
                          .get(worm.input())
                          .map(own -> own.groupOf(inputs.get(worm.input()), worm.id(), name)))
              .orElse(ONLY_GROUP);
      subjects.add(
          new WormSubject(
              name,
              worm.id(),
              group,
              inputs.get(worm.input()).toString(),
              wells.get(worm.input()).getOrDefault(worm.id(), worm.well()),
              QualityRecord.in(runs.get(worm.input())).verdict(),
              worm.header(),
              worm.trace()));
    }
    return inOrderOfGroups(subjects, table, warnings);
  }

  private static List<WormSubject> inOrderOfGroups(
      List<WormSubject> subjects, Optional<GroupTable> table, List<String> warnings) {
    List<String> order =
        Stream.concat(
                table.stream().flatMap(own -> own.groups().stream()),
                subjects.stream().map(WormSubject::group))
            .distinct()
            .toList();
    if (order.stream().map(group -> group.toLowerCase(Locale.ROOT)).distinct().count()
        < order.size()) {
      warnings.add(
          "Some groups differ only in capitals, and were kept apart: "
              + String.join(", ", order)
              + ".");
    }
    subjects.sort(Comparator.comparingInt(subject -> order.indexOf(subject.group())));
    return subjects;
  }

  private static void requireDistinct(List<Path> inputs) throws IOException {
    Set<Path> seen = new HashSet<>();
    for (Path input : inputs) {
      if (Files.exists(input) && !seen.add(TrackFormat.resultsIn(input).toRealPath())) {
        throw new InputException(
            input + " is given twice, so its worms would count twice.", "Give each input once.");
      }
    }
  }

  /** The shortest ends of the inputs' paths that tell them apart. */
  private static List<String> sources(List<Path> inputs) {
    List<Path> paths = inputs.stream().map(input -> input.toAbsolutePath().normalize()).toList();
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
        .flatMap(ends -> Stream.of(ends.stream().map(SubjectReader::stem).toList(), ends))
        .filter(names -> Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElseThrow();
  }

  /** A name without the extensions of the files that hold tracks. */
  static String stem(String name) {
    return name.replaceFirst("(?i)(?<=[^/])(\\.(csv|tsv|txt|h5|hdf5|wcon|json|zip|gz))+$", "");
  }
}
