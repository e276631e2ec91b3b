package org.wormbench.workflow.behavior;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.workflow.batch.Experiment;
import org.wormbench.workflow.convert.TrackFormat;
import org.wormbench.workflow.files.Input;
import org.wormbench.workflow.pose.PoseFiles;

/**
 * One file of tracks.
 *
 * @param group that of all its worms, if the user or its batch has given one
 */
record Origin(Path path, Optional<String> group) {
  /** Those of all inputs. A batch's folder stands for each of its results. */
  static List<Origin> all(BehaviorSettings settings, List<String> warnings) {
    List<Origin> origins = new ArrayList<>();
    for (int i = 0; i < settings.inputs().size(); i++) {
      Path input = settings.inputs().get(i);
      Optional<String> given =
          settings.group().isEmpty()
              ? Optional.empty()
              : Optional.of(settings.group().get(i).strip());
      Optional<Experiment> batch = Experiment.at(input);
      if (batch.isEmpty()) {
        origins.add(new Origin(fullest(input), given));
        continue;
      }
      warnings.addAll(batch.get().warnings());
      boolean grouped =
          given.isEmpty()
              && settings.groups().isEmpty()
              && batch.get().members().stream().anyMatch(member -> !member.group().isEmpty());
      for (Experiment.Member member : batch.get().members()) {
        if (grouped && member.group().isEmpty()) {
          throw new InputException(
              member.file() + " has no group in " + batch.get().table() + ", and others have.",
              "Give it one in the batch's table and run the batch again, or give --groups.");
        }
        origins.add(
            new Origin(fullest(member.results()), grouped ? Optional.of(member.group()) : given));
      }
    }
    return origins;
  }

  /**
   * A pose result's folder for any of its files, which holds the postures that its table lacks; or
   * its centroids if it has no postures.
   */
  private static Path fullest(Path input) {
    if (PoseFiles.recordIn(input).isPresent() && Files.exists(input.resolve(PoseFiles.CENTROIDS))) {
      return input.resolve(PoseFiles.CENTROIDS);
    }
    Path folder = input.resolveSibling("");
    return Set.of("frames.csv", "poses.h5").contains(Input.nameOf(input))
            && Files.exists(input)
            && !TrackFormat.resultsIn(folder).equals(folder)
        ? Path.of(".").resolve(folder).normalize()
        : input;
  }
}
