package org.wormbench.commands.compare;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.statistics.experiment.Observation;

/** Applies a user's tables of exclusions and of groups to measures that were made before. */
public final class MeasureRevision {
  private MeasureRevision() {}

  /**
   * Reads the inputs, without the rows that are excluded and with the conditions of any table of
   * groups.
   */
  public static MeasureTable read(CompareSettings settings, Progress progress) {
    ExclusionTable exclusions = ExclusionTable.read(settings.exclusions());
    Optional<GroupTable> groups = settings.groups().map(GroupTable::read);
    MeasureTable all = MeasureTable.read(settings.inputs(), progress);
    List<Observation> kept =
        all.observations().stream()
            .filter(
                row -> !exclusions.takes(sourceOf(row), row.origin().well(), row.origin().worm()))
            .toList();
    return new MeasureTable(
        groups.map(table -> regrouped(kept, table)).orElse(kept),
        all.variables(),
        all.usual(),
        Stream.of(
                all.warnings(),
                groups.map(GroupTable::warnings).orElse(List.of()),
                exclusions.sentences())
            .flatMap(List::stream)
            .toList());
  }

  private static Path sourceOf(Observation row) {
    return Path.of(row.origin().source().replace('\0', '?'));
  }

  private static List<Observation> regrouped(List<Observation> rows, GroupTable table) {
    Map<Path, GroupTable> bySource = new HashMap<>();
    List<String> order =
        table.entries().stream().map(entry -> entry.condition().group()).distinct().toList();
    return rows.stream()
        .map(
            row ->
                new Observation(
                    row.name(),
                    bySource
                        .computeIfAbsent(sourceOf(row), table::about)
                        .of(sourceOf(row), row.origin().worm(), row.name(), row.origin().well())
                        .condition()
                        .or(row.condition()),
                    row.origin(),
                    row.values()))
        .sorted(Comparator.comparingInt(row -> order.indexOf(row.condition().group())))
        .toList();
  }
}
