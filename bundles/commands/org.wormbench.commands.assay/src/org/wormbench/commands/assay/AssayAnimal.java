package org.wormbench.commands.assay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.commands.detect.Detections;
import org.wormbench.detection.assay.TimedBoxes;
import org.wormbench.segmentation.audit.QualityRecord;

/**
 * One animal or plate, with all its images.
 *
 * @param parts in the order of time
 */
record AssayAnimal(String name, String group, List<Part> parts) {
  /** One time point, with its readable images and their indices in the input. */
  record Part(
      TimePoint timePoint, List<TimedBoxes> series, List<Integer> frames, QualityRecord quality) {
    /** Splits it into one part for each image. */
    List<Part> images() {
      return IntStream.range(0, series.size()).mapToObj(this::partOfImage).toList();
    }

    private Part partOfImage(int i) {
      return new Part(
          timePoint,
          List.of(
              new TimedBoxes(
                  series.get(i).image(), 3600 * timePoint.hours(), series.get(i).marks())),
          frames.subList(i, i + 1),
          quality);
    }
  }

  /** Groups time points by animal. A name is unique within its group. */
  static List<AssayAnimal> all(
      List<TimePoint> timePoints, AssaySettings settings, List<String> warnings, Progress progress)
      throws IOException {
    progress.begin("Reading detections", timePoints.size());
    Map<List<String>, List<Part>> parts = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    for (TimePoint timePoint : timePoints) {
      if (!seen.add(timePoint.folder().toAbsolutePath().normalize())) {
        throw new InputException(
            timePoint.folder() + " is given twice.",
            "Give each result once, so that it counts once.");
      }
      Part whole = part(timePoint, settings, warnings);
      for (Part part : settings.eachImage() ? whole.images() : List.of(whole)) {
        String name = settings.eachImage() ? part.series().get(0).image() : timePoint.animal();
        parts.computeIfAbsent(List.of(name, timePoint.group()), key -> new ArrayList<>()).add(part);
      }
      progress.advance(1);
      progress.checkCancelled();
    }
    return parts.entrySet().stream()
        .map(
            entry ->
                new AssayAnimal(
                    entry.getKey().get(0),
                    entry.getKey().get(1),
                    entry.getValue().stream()
                        .sorted(Comparator.comparingDouble(part -> part.timePoint().hours()))
                        .toList()))
        .toList();
  }

  private static Part part(TimePoint timePoint, AssaySettings settings, List<String> warnings)
      throws IOException {
    List<Detections.Image> images =
        Detections.corrected(timePoint.folder(), timePoint.record(), warnings).images().stream()
            .filter(image -> image.size().isPresent())
            .toList();
    if (images.isEmpty()) {
      throw new InputException(timePoint.folder() + " lists no image.", "Run 'detect run' again.");
    }
    QualityRecord quality = QualityRecord.in(timePoint.record());
    quality.warning("boxes", timePoint.folder().toString()).ifPresent(warnings::add);
    return new Part(
        timePoint,
        images.stream().map(image -> timed(image, timePoint, settings)).toList(),
        images.stream().map(Detections.Image::frame).toList(),
        quality);
  }

  private static TimedBoxes timed(
      Detections.Image image, TimePoint timePoint, AssaySettings settings) {
    return new TimedBoxes(
        image.name(),
        3600 * timePoint.hours()
            + settings
                .intervalSeconds()
                .map(interval -> interval * image.frame())
                .orElse(image.frame() == 0 ? 0 : image.seconds()),
        image.marks().stream().filter(mark -> mark.score() >= settings.leastScore()).toList());
  }

  /** Every image, in the order of time. */
  List<TimedBoxes> series() {
    return parts.stream().flatMap(part -> part.series().stream()).toList();
  }

  /** Whether no image is earlier than the one before it. */
  boolean isInOrder() {
    return MathArrays.isMonotonic(
        series().stream().mapToDouble(TimedBoxes::seconds).toArray(),
        MathArrays.OrderDirection.INCREASING,
        false);
  }

  /** Whether each image's time is known. */
  boolean isTimed() {
    return series().stream().noneMatch(image -> Double.isNaN(image.seconds()));
  }

  /** The worst verdict on any of its detections; empty if none has had an audit. */
  String quality() {
    List<QualityRecord> all = parts.stream().map(Part::quality).toList();
    return all.stream().filter(QualityRecord::isDoubtful).findFirst().orElse(all.get(0)).verdict();
  }
}
