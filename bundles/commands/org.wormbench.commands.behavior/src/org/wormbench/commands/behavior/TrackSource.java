package org.wormbench.commands.behavior;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.commands.batch.BatchResults;
import org.wormbench.commands.convert.TrackFormat;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.runtime.files.UserPaths;

/**
 * One file of tracks.
 *
 * @param group that of all its worms, if the user or its batch has given one
 */
record TrackSource(Path path, Optional<String> group) {
  /** Those of all inputs. A batch's folder stands for each of its results. */
  static List<TrackSource> all(BehaviorSettings settings, List<String> warnings) {
    List<TrackSource> origins = new ArrayList<>();
    for (int i = 0; i < settings.inputs().size(); i++) {
      Path input = settings.inputs().get(i);
      Optional<String> given =
          settings.group().isEmpty()
              ? Optional.empty()
              : Optional.of(settings.group().get(i).strip());
      Optional<BatchResults> batch = BatchResults.at(input);
      if (batch.isEmpty()) {
        origins.add(new TrackSource(fullest(input), given));
        continue;
      }
      warnings.addAll(batch.get().warnings());
      boolean grouped =
          given.isEmpty()
              && settings.groups().isEmpty()
              && batch.get().members().stream().anyMatch(member -> !member.group().isEmpty());
      for (BatchResults.Member member : batch.get().members()) {
        if (grouped && member.group().isEmpty()) {
          throw new InputException(
              member.file() + " has no group in " + batch.get().table() + ", and others have.",
              "Give it one in the batch's table and run the batch again, or give --groups.");
        }
        origins.add(
            new TrackSource(
                fullest(member.results()), grouped ? Optional.of(member.group()) : given));
      }
    }
    return origins;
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
}
