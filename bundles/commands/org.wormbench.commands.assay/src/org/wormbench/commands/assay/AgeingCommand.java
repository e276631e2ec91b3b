package org.wormbench.commands.assay;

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
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.detect.ImageSource;
import org.wormbench.detection.assay.MovementScore;
import org.wormbench.detection.assay.TimedBoxes;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.io.ReadSettings;
import org.wormbench.report.CsvTable;
import org.wormbench.signal.geometry.Bounds;

/** Scores how much each animal moves in a short video, day by day. */
@Component(service = Command.class)
public final class AgeingCommand extends Command<AssaySettings> {
  private static final String VIDEOS = "videos.csv";

  /** The worm must be found within this share of a video from each of its ends. */
  private static final double NEAR_END = 0.25;

  private record Score(int animal, TimePoint timePoint, MovementScore movement) {}

  /** Declares the command. */
  public AgeingCommand() {
    super(
        "assay ageing",
        140,
        AssaySettings.class,
        "Scores the movement in short videos of each animal as it ages. List them in a table, with animal and day.");
  }

  @Override
  public Outcome run(AssaySettings settings, Progress progress) throws IOException {
    try (AssayRun assay =
        new AssayRun(
            this,
            settings,
            settings,
            List.of(VIDEOS),
            List.of("movement", "pixel-change"),
            progress)) {
      progress.begin("Comparing frames", assay.animals().size());
      List<List<Score>> scores = new ArrayList<>();
      for (AssayAnimal animal : assay.animals()) {
        progress.checkCancelled();
        scores.add(
            animal.parts().stream()
                .map(part -> new Score(scores.size(), part.timePoint(), movement(part)))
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
      assay.warn(
          i -> scores.get(i).stream().anyMatch(score -> Double.isNaN(score.movement().boxes())),
          "a video has no worm near its start or its end, and so no score.");
      assay.warn(
          i ->
              scores.get(i).stream()
                  .map(Score::movement)
                  .anyMatch(own -> Double.isFinite(own.boxes()) && Double.isNaN(own.pixels())),
          "a video is no longer where 'detect run' read it, or shows no outline, and so has no pixel change.");
      return publish(assay, scores);
    }
  }

  private static Outcome publish(AssayRun assay, List<List<Score>> scores) {
    Function<ToDoubleFunction<MovementScore>, List<List<TimeCourse.Point>>> points =
        value ->
            scores.stream()
                .map(
                    own ->
                        own.stream()
                            .map(
                                score ->
                                    new TimeCourse.Point(
                                        score.timePoint().hours() / 24,
                                        value.applyAsDouble(score.movement())))
                            .toList())
                .toList();
    TimeCourse boxes =
        new TimeCourse(assay, "Day", "Movement (1 - IoU)", points.apply(MovementScore::boxes));
    TimeCourse pixels =
        new TimeCourse(assay, "Day", "Pixel change", points.apply(MovementScore::pixels));
    CsvTable<Score> videos =
        assay
            .sheet(VIDEOS, "A row for each video.", i -> scores.get(i).stream(), Score::animal)
            .text("file", "Its result folder.", score -> score.timePoint().folder().toString())
            .number("day", "When it was taken.", score -> score.timePoint().hours() / 24)
            .number(
                "movement",
                4,
                "One less the IoU of the worm's first and last box.",
                score -> score.movement().boxes())
            .number(
                "pixel_change",
                4,
                "The pixels that are the worm's in just one of those two frames, over its mean area: from 0 to 2.",
                score -> score.movement().pixels());
    return assay.publish(
        "Ageing",
        List.of(
            TimeCourse.mean("movement", boxes.label(), "Its mean over the videos.", boxes.points()),
            TimeCourse.mean("pixel_change", pixels.label(), "Likewise.", pixels.points())),
        List.of(videos),
        () ->
            Stream.of(
                boxes.figure("movement", "Movement"),
                pixels.figure("pixel-change", "Pixel change")));
  }

  private MovementScore movement(AssayAnimal.Part part) {
    List<TimedBoxes> series = part.series();
    int[] found =
        IntStream.range(0, series.size()).filter(i -> series.get(i).worm().isPresent()).toArray();
    double slack = NEAR_END * (series.size() - 1);
    if (found.length < 2
        || found[0] > slack
        || found[found.length - 1] < series.size() - 1 - slack) {
      return new MovementScore(Double.NaN, Double.NaN);
    }
    int[] ends = {found[0], found[found.length - 1]};
    List<BoxOutliner.Sample> samples = samples(part, ends);
    return samples.size() == 2
        ? MovementScore.of(samples.get(0), samples.get(1))
        : MovementScore.of(
            series.get(ends[0]).worm().orElseThrow(), series.get(ends[1]).worm().orElseThrow());
  }

  /** The images that can still be read under their recorded names. */
  private List<BoxOutliner.Sample> samples(AssayAnimal.Part part, int[] images) {
    JsonNode run = part.timePoint().record();
    try (ImageSource imageSource =
        ImageSource.open(Path.of(run.at("/input/path").asText()), ReadSettings.in(run))) {
      return IntStream.of(images)
          .filter(
              i ->
                  part.frames().get(i) >= 0
                      && part.frames().get(i) < imageSource.count()
                      && imageSource
                          .name(part.frames().get(i))
                          .equals(part.series().get(i).image()))
          .mapToObj(
              i ->
                  imageSource
                      .image(part.frames().get(i))
                      .get()
                      .flatMap(frame -> sample(frame, part, i)))
          .flatMap(Optional::stream)
          .toList();
    } catch (IOException | InputException e) {
      return List.of();
    }
  }

  private static Optional<BoxOutliner.Sample> sample(Frame frame, AssayAnimal.Part part, int i) {
    return part.series()
        .get(i)
        .worm()
        .filter(box -> box.within(Bounds.of(Plane.whole(frame))).area() > 1)
        .map(box -> new BoxOutliner.Sample(frame, box));
  }
}
