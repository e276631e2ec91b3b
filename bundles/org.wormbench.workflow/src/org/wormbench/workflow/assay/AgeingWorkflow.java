package org.wormbench.workflow.assay;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.detection.assay.Movement;
import org.wormbench.detection.assay.Snapshot;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.imaging.segment.Outliner;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.detect.Footage;

/** Scores how much each animal moves in a short video, day by day. */
public record AgeingWorkflow(Services services) implements Workflow<Subjects> {
  private static final String VIDEOS = "videos.csv";

  /** The worm must be found within this share of a video from each of its ends. */
  private static final double NEAR_END = 0.25;

  private record Score(int animal, Visit visit, Movement movement) {}

  @Override
  public String name() {
    return "assay ageing";
  }

  @Override
  public String help() {
    return "Scores the movement in short videos of each animal as it ages. List them in a table, with animal and day.";
  }

  @Override
  public Class<Subjects> settings() {
    return Subjects.class;
  }

  @Override
  public Outcome run(Subjects settings, Progress progress) throws IOException {
    try (Study study =
        new Study(
            this,
            settings,
            settings,
            List.of(VIDEOS),
            List.of("movement", "pixel-change"),
            progress)) {
      progress.begin("Comparing frames", study.animals().size());
      List<List<Score>> scores = new ArrayList<>();
      for (Animal animal : study.animals()) {
        progress.checkCancelled();
        scores.add(
            animal.parts().stream()
                .map(part -> new Score(scores.size(), part.visit(), movement(part)))
                .toList());
        progress.advance(1);
      }
      if (scores.stream()
          .flatMap(List::stream)
          .allMatch(score -> Double.isNaN(score.movement().boxes()))) {
        throw new WormbenchException(
            "No video has a worm near both its start and its end.",
            "Each result must be of two frames or more. Check the reports of 'detect run', or lower --min-score.");
      }
      study.warn(
          i -> scores.get(i).stream().anyMatch(score -> Double.isNaN(score.movement().boxes())),
          "a video has no worm near its start or its end, and so no score.");
      study.warn(
          i ->
              scores.get(i).stream()
                  .map(Score::movement)
                  .anyMatch(own -> Double.isFinite(own.boxes()) && Double.isNaN(own.pixels())),
          "a video is no longer where 'detect run' read it, or shows no outline, and so has no pixel change.");
      return publish(study, scores);
    }
  }

  private static Outcome publish(Study study, List<List<Score>> scores) {
    Function<ToDoubleFunction<Movement>, List<List<Course.Point>>> points =
        value ->
            scores.stream()
                .map(
                    own ->
                        own.stream()
                            .map(
                                score ->
                                    new Course.Point(
                                        score.visit().hours() / 24,
                                        value.applyAsDouble(score.movement())))
                            .toList())
                .toList();
    Course boxes = new Course(study, "Day", "Movement (1 - IoU)", points.apply(Movement::boxes));
    Course pixels = new Course(study, "Day", "Pixel change", points.apply(Movement::pixels));
    return study.publish(
        "Ageing",
        List.of(
            Course.mean("movement", boxes.label(), "Its mean over the videos.", boxes.points()),
            Course.mean("pixel_change", pixels.label(), "Likewise.", pixels.points())),
        List.of(
            study
                .sheet(VIDEOS, "A row for each video.", i -> scores.get(i).stream(), Score::animal)
                .text("file", "Its result folder.", score -> score.visit().folder().toString())
                .number("day", "When it was taken.", score -> score.visit().hours() / 24)
                .number(
                    "movement",
                    4,
                    "One less the IoU of the worm's first and last box.",
                    score -> score.movement().boxes())
                .number(
                    "pixel_change",
                    4,
                    "The pixels that are the worm's in just one of those two frames, over its mean area: from 0 to 2.",
                    score -> score.movement().pixels())),
        () ->
            Stream.of(
                boxes.figure("movement", "Movement"),
                pixels.figure("pixel-change", "Pixel change")));
  }

  private Movement movement(Animal.Part part) {
    List<Snapshot> series = part.series();
    int[] found =
        IntStream.range(0, series.size()).filter(i -> series.get(i).worm().isPresent()).toArray();
    double slack = NEAR_END * (series.size() - 1);
    if (found.length < 2
        || found[0] > slack
        || found[found.length - 1] < series.size() - 1 - slack) {
      return new Movement(Double.NaN, Double.NaN);
    }
    int[] ends = {found[0], found[found.length - 1]};
    List<Outliner.Sample> samples = samples(part, ends);
    return samples.size() == 2
        ? Movement.of(samples.get(0), samples.get(1))
        : Movement.of(
            series.get(ends[0]).worm().orElseThrow(), series.get(ends[1]).worm().orElseThrow());
  }

  /** Those of some images that can still be read, and still have their names. */
  private List<Outliner.Sample> samples(Animal.Part part, int[] images) {
    JsonNode run = part.visit().record();
    try (Footage footage =
        Footage.open(
            Path.of(run.at("/input/path").asText()),
            Optional.ofNullable(run.at("/settings/loader").textValue()),
            services)) {
      return IntStream.of(images)
          .filter(
              i ->
                  part.frames().get(i) >= 0
                      && part.frames().get(i) < footage.count()
                      && footage.name(part.frames().get(i)).equals(part.series().get(i).image()))
          .mapToObj(
              i ->
                  footage
                      .image(part.frames().get(i))
                      .get()
                      .flatMap(
                          frame ->
                              part.series()
                                  .get(i)
                                  .worm()
                                  .filter(
                                      box -> box.within(Bounds.of(Plane.whole(frame))).area() > 1)
                                  .map(box -> new Outliner.Sample(frame, box))))
          .flatMap(Optional::stream)
          .toList();
    } catch (IOException | InputException e) {
      return List.of();
    }
  }
}
