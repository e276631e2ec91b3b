package org.wormbench.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.commands.compare.CompareCommand;
import org.wormbench.commands.compare.CompareSettings;
import org.wormbench.commands.compare.MeasureRevision;
import org.wormbench.commands.compare.MeasureTable;
import org.wormbench.runtime.files.RunRecord;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.settings.Settings;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Observation;

/**
 * A project's comparison, worked out again from its tables as {@code compare} did, with every
 * figure of the project.
 */
public record StoredComparison(
    Optional<Experiment> experiment, List<String> warnings, List<Path> figures) {
  /** Nothing to show. */
  public static final StoredComparison NONE =
      new StoredComparison(Optional.empty(), List.of(), List.of());

  /**
   * Reads the comparison, if it is current, and lists the figures of it and of some other result
   * folders.
   */
  public static StoredComparison of(ProjectStatus status, List<Path> others, Progress progress)
      throws IOException {
    Optional<Path> folder = status.project().comparison().filter(any -> status.isCompared());
    List<Path> figures = new ArrayList<>();
    for (Path each :
        Stream.concat(folder.stream(), others.stream())
            .map(own -> own.resolve("figures"))
            .filter(Files::isDirectory)
            .toList()) {
      try (Stream<Path> files = Files.list(each)) {
        files
            .filter(file -> UserPaths.nameOf(file).endsWith(".png"))
            .sorted()
            .forEach(figures::add);
      }
    }
    if (folder.isEmpty()) {
      return new StoredComparison(Optional.empty(), List.of(), figures);
    }
    CompareSettings settings =
        Settings.read(CompareSettings.class, new AnalysisPlan(status.project()).comparing()::texts);
    MeasureTable table = MeasureRevision.read(settings, progress);
    return new StoredComparison(
        Optional.of(
            settings
                .statistics()
                .compare(table.observations(), table.chosen(settings.measures()), progress)),
        RunRecord.of(List.of(CompareCommand.NAME), folder.get()).stream()
            .flatMap(run -> run.path("warnings").valueStream())
            .map(JsonNode::asText)
            .toList(),
        figures);
  }

  /** A time at which a worm moves at its median speed, or else the middle of its track. */
  public static double typicalSeconds(Path measures, Observation.Origin worm, Progress progress) {
    return StoredBehavior.read(measures, progress).animals().stream()
        .filter(animal -> animal.id().equals(worm.worm()))
        .map(
            animal ->
                animal.moments().stream()
                    .filter(moment -> Double.isFinite(moment.speed()))
                    .sorted(Comparator.comparingDouble(StoredBehavior.Moment::speed))
                    .toList())
        .filter(moments -> !moments.isEmpty())
        .map(moments -> moments.get(moments.size() / 2).seconds())
        .findFirst()
        .orElse((worm.firstSeconds() + worm.lastSeconds()) / 2);
  }
}
