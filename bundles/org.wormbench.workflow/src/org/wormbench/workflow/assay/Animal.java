package org.wormbench.workflow.assay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.detection.assay.Snapshot;
import org.wormbench.workflow.detect.Detections;

/**
 * One animal or plate, with all its images.
 *
 * @param parts in the order of time
 */
record Animal(String name, String group, List<Part> parts) {
  /** One visit, with the images that could be read, and the place of each in its input. */
  record Part(Visit visit, List<Snapshot> series, List<Integer> frames) {}

  /** Those of some visits. A name stands for one animal within its group. */
  static List<Animal> all(List<Visit> visits, Subjects settings, Progress progress) {
    progress.begin("Reading detections", visits.size());
    Map<List<String>, List<Part>> parts = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    for (Visit visit : visits) {
      if (!seen.add(visit.folder().toAbsolutePath().normalize())) {
        throw new InputException(
            visit.folder() + " is given twice.", "Give each result once, so that it counts once.");
      }
      parts
          .computeIfAbsent(List.of(visit.animal(), visit.group()), key -> new ArrayList<>())
          .add(part(visit, settings));
      progress.advance(1);
      progress.checkCancelled();
    }
    return parts.entrySet().stream()
        .map(
            entry ->
                new Animal(
                    entry.getKey().get(0),
                    entry.getKey().get(1),
                    entry.getValue().stream()
                        .sorted(Comparator.comparingDouble(part -> part.visit().hours()))
                        .toList()))
        .toList();
  }

  private static Part part(Visit visit, Subjects settings) {
    visit.record();
    List<Detections.Image> images =
        Detections.read(visit.folder()).images().stream()
            .filter(image -> image.size().isPresent())
            .toList();
    if (images.isEmpty()) {
      throw new InputException(visit.folder() + " lists no image.", "Run 'detect run' again.");
    }
    return new Part(
        visit,
        images.stream()
            .map(
                image ->
                    new Snapshot(
                        image.name(),
                        3600 * visit.hours()
                            + settings
                                .intervalSeconds()
                                .map(interval -> interval * image.frame())
                                .orElse(image.frame() == 0 ? 0 : image.seconds()),
                        image.marks().stream()
                            .filter(mark -> mark.score() >= settings.leastScore())
                            .toList()))
            .toList(),
        images.stream().map(Detections.Image::frame).toList());
  }

  /** Every image, in the order of time. */
  List<Snapshot> series() {
    return parts.stream().flatMap(part -> part.series().stream()).toList();
  }

  /** Whether each image's time is known. */
  boolean isTimed() {
    return series().stream().noneMatch(image -> Double.isNaN(image.seconds()));
  }
}
