package org.wormbench.tests.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wormbench.commands.detect.Detections;
import org.wormbench.detection.ClassEvaluation;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A result of {@code detect run} against the truth.json of a set of real stills.
 *
 * @param trueEggs -1 if that is not known
 * @param precision that of the worms; 1 if they are not known, as is their recall
 */
public record StillScore(
    int images,
    long eggs,
    long trueEggs,
    long worms,
    double precision,
    double recall,
    boolean isGood) {
  /** Reads a set's truth and a result. */
  public static StillScore of(Path set, Path result) throws IOException {
    JsonNode truth = new ObjectMapper().readTree(set.resolve("truth.json").toFile());
    Detections found = Detections.read(result);
    List<List<ObjectBox>> boxes =
        found.images().stream()
            .map(
                image ->
                    truth
                        .path("worms")
                        .path(image.name())
                        .valueStream()
                        .map(
                            box ->
                                new ObjectBox(
                                    ObjectBox.WORM,
                                    new Bounds(
                                        box.get(0).asDouble(),
                                        box.get(1).asDouble(),
                                        box.get(2).asDouble(),
                                        box.get(3).asDouble())))
                        .toList())
            .toList();
    Optional<ClassEvaluation> worms =
        ClassEvaluation.all(
                boxes,
                found.images().stream().map(Detections.Image::marks).toList(),
                Optional.of(truth.path("iou").asDouble()))
            .stream()
            .findFirst();
    long eggs = found.marks().stream().filter(mark -> mark.is(ObjectBox.EGG)).count();
    return new StillScore(
        found.images().size(),
        eggs,
        truth.path("egg_count").asLong(-1),
        found.marks().size() - eggs,
        worms.map(ClassEvaluation::precision).orElse(1.0),
        worms.map(ClassEvaluation::recall).orElse(1.0),
        "good"
            .equals(
                new ObjectMapper()
                    .readTree(result.resolve("run.json").toFile())
                    .at("/quality/verdict")
                    .asText()));
  }

  /**
   * Eggs within 10%, or at most two an image where there are none; and worms at a precision and a
   * recall of 0.85.
   */
  public boolean isRight() {
    return (trueEggs < 0
            || Math.abs(eggs - trueEggs) <= (trueEggs > 0 ? 0.1 * trueEggs : 2.0 * images))
        && precision >= 0.85
        && recall >= 0.85;
  }
}
