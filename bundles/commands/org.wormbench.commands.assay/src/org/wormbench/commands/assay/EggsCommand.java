package org.wormbench.commands.assay;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.commands.detect.Detections;
import org.wormbench.detection.CountInterval;
import org.wormbench.detection.assay.EggCount;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.detection.assay.TimedBoxes;
import org.wormbench.report.CsvTable;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.ObjectBox;

/** Counts eggs, and says how fast and where they were laid. */
@Component(service = Command.class)
public final class EggsCommand extends Command<EggsCommand.Options> {
  private static final String EGGS = "eggs.csv";
  private static final String COUNTS = "counts.csv";
  private static final int MAX_MAPS = 6;

  /** The command's settings. */
  public record Options(
      AssaySettings subjects,
      @Setting(
              flag = "--lawn",
              label = "Lawn",
              placeholder = "X,Y,R",
              help =
                  "The lawn in the first image, for the preference: a circle, or corners as X1,Y1,X2,Y2,X3,Y3 and so on. A table's own come first.")
          Optional<Lawn> lawn) {}

  private record Plate(
      AssayAnimal animal,
      List<TimedBoxes> series,
      EggCount eggCount,
      Optional<Lawn> lawn,
      Optional<CountInterval> interval) {
    /** A plate that is first seen later than time 0 had no eggs then. */
    double rate() {
      return eggCount.rate(series, series.get(0).seconds() > 0 ? -1 : 0, series.size() - 1);
    }

    /** The count, give or take what was doubtful in the last image. */
    double bound(ToLongFunction<CountInterval> end) {
      return interval
          .map(own -> (double) Math.max(0, eggCount.count() + end.applyAsLong(own) - own.count()))
          .orElse(Double.NaN);
    }
  }

  /** Declares the command. */
  public EggsCommand() {
    super(
        "assay eggs",
        120,
        Options.class,
        "Counts each plate's eggs once, however often they are seen, and gives the laying rate and the preference for the lawn.");
  }

  @Override
  public String familyHelp() {
    return "Egg counts, development and ageing, from the boxes of 'detect run'.";
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    try (AssayRun assay =
        new AssayRun(
            this,
            settings,
            settings.subjects(),
            List.of(EGGS, COUNTS),
            List.of("counts", "places"),
            progress)) {
      assay.animals().stream()
          .flatMap(animal -> animal.parts().stream())
          .filter(part -> part.series().stream().allMatch(image -> image.eggs().isEmpty()))
          .map(AssayAnimal.Part::timePoint)
          .distinct()
          .forEach(EggsCommand::requireCounted);
      Map<Path, Map<String, CountInterval>> read = new HashMap<>();
      List<Plate> plates =
          assay.animals().stream()
              .map(
                  animal ->
                      new Plate(
                          animal,
                          animal.series(),
                          EggCount.of(animal.series()),
                          lawnOf(animal, settings),
                          lastInterval(animal, read)))
              .toList();
      if (plates.stream().allMatch(plate -> plate.eggCount().count() == 0)) {
        throw new WormbenchException(
            "No box of the class 'egg' lasts and scores "
                + Words.number(settings.subjects().leastScore())
                + " or more.",
            "Check the report of 'detect run', or lower --min-score here and there.");
      }
      assay.warn(
          i -> !plates.get(i).animal().isTimed(),
          "the times of the images are not known, so there is no rate. Give --interval.");
      assay.warn(
          i -> !plates.get(i).eggCount().unmatched().isEmpty(),
          "an image could not be laid over the earlier ones, so it was counted by itself, and there is no preference. The plate may have been turned. If the images are of several plates, add --each-image.");
      return assay.publish(
          "Egg",
          measures(plates),
          summary ->
              summary
                  .number(
                      "eggs_low",
                      0,
                      "The least that the true count is likely to be. Empty if the last image was corrected, or counted from another score.",
                      i -> plates.get(i).bound(CountInterval::low))
                  .number(
                      "eggs_high", 0, "The most.", i -> plates.get(i).bound(CountInterval::high)),
          List.of(eggs(assay, plates), counts(assay, plates)),
          () -> Stream.of(curves(assay, plates), places(plates)));
    }
  }

  private static Optional<Lawn> lawnOf(AssayAnimal animal, Options settings) {
    return animal.parts().stream()
        .flatMap(part -> part.timePoint().lawn().stream())
        .findFirst()
        .or(settings::lawn);
  }

  private static CsvTable<?> eggs(AssayRun assay, List<Plate> plates) {
    record Row(int animal, Plate plate, EggCount.Egg egg) {}
    return assay
        .sheet(
            EGGS,
            "A row for each egg.",
            i ->
                plates.get(i).eggCount().eggs().stream().map(egg -> new Row(i, plates.get(i), egg)),
            Row::animal)
        .text(
            "image",
            "The first that shows it.",
            row -> row.plate().series().get(row.egg().first()).image())
        .number(
            "time_h",
            "That image's time.",
            row -> row.plate().series().get(row.egg().first()).seconds() / 3600)
        .number("x_px", 1, "Its place, as in the first image.", row -> row.egg().x())
        .number("y_px", 1, "Likewise.", row -> row.egg().y())
        .number(
            "on_lawn",
            0,
            "1 or 0.",
            row ->
                row.plate()
                    .lawn()
                    .filter(lawn -> row.plate().eggCount().unmatched().isEmpty())
                    .map(lawn -> lawn.shape().contains(row.egg().x(), row.egg().y()) ? 1.0 : 0)
                    .orElse(Double.NaN));
  }

  private static CsvTable<?> counts(AssayRun assay, List<Plate> plates) {
    record Row(int animal, Plate plate, int image) {}
    return assay
        .sheet(
            COUNTS,
            "A row for each image.",
            i ->
                IntStream.range(0, plates.get(i).series().size())
                    .mapToObj(image -> new Row(i, plates.get(i), image)),
            Row::animal)
        .text("image", "Its name.", row -> row.plate().series().get(row.image()).image())
        .number(
            "time_h", "Its time.", row -> row.plate().series().get(row.image()).seconds() / 3600)
        .number(
            "in_view",
            0,
            "The eggs that were found in it.",
            row -> row.plate().series().get(row.image()).eggs().size())
        .number(
            "eggs",
            0,
            "Those laid so far.",
            row -> row.plate().eggCount().counts().get(row.image()))
        .number(
            "eggs_per_h",
            "Since the image before, or since time 0.",
            row -> row.plate().eggCount().rate(row.plate().series(), row.image() - 1, row.image()));
  }

  private static Figure curves(AssayRun assay, List<Plate> plates) {
    boolean timed = plates.stream().allMatch(plate -> plate.animal().isTimed());
    Chart chart = assay.chart(timed ? "Time (h)" : "Image", "Eggs laid");
    for (Plate plate : plates) {
      List<Integer> images =
          Sorted.spread(IntStream.range(0, plate.series().size()).boxed().toList(), 1000);
      double[] times =
          images.stream()
              .mapToDouble(i -> timed ? plate.series().get(i).seconds() / 3600 : i)
              .toArray();
      double[] counts = images.stream().mapToDouble(plate.eggCount().counts()::get).toArray();
      chart
          .line(times, counts, assay.colour(plate.animal().group()), 1.3)
          .dots(times, counts, assay.colour(plate.animal().group()), times.length < 30 ? 6 : 0);
    }
    return Figure.of(
        "counts",
        "Eggs over time",
        "A line for each plate. An egg under the worm counts from when it shows.",
        List.of(chart));
  }

  private static Figure places(List<Plate> plates) {
    List<Chart> charts =
        plates.stream()
            .filter(plate -> plate.eggCount().count() > 0)
            .limit(MAX_MAPS)
            .map(EggsCommand::eggMap)
            .toList();
    return new Figure(
        "places",
        "Where they lie",
        "Up to six plates. The green line is the lawn.",
        charts,
        Math.min(3, charts.size()),
        330);
  }

  private static Chart eggMap(Plate plate) {
    Chart chart = new Chart(plate.animal().name(), "x (px)", "y (px)").map();
    plate
        .lawn()
        .map(Lawn::outline)
        .ifPresent(
            corners ->
                chart.line(
                    corners.stream().mapToDouble(Point2D::getX).toArray(),
                    corners.stream().mapToDouble(Point2D::getY).toArray(),
                    Palette.GREEN,
                    1.5));
    return chart.dots(
        plate.eggCount().eggs().stream().mapToDouble(EggCount.Egg::x).toArray(),
        plate.eggCount().eggs().stream().mapToDouble(EggCount.Egg::y).toArray(),
        Palette.BLUE,
        6);
  }

  private static List<AssayRun.Measure> measures(List<Plate> plates) {
    return List.of(
        new AssayRun.Measure(
            "eggs",
            "Eggs",
            "How many there are by the last image.",
            i -> plates.get(i).eggCount().count()),
        new AssayRun.Measure(
            "eggs_per_h",
            "Eggs an hour",
            "From time 0 to the last image. Those in an image at time 0 do not count.",
            i -> plates.get(i).rate()),
        new AssayRun.Measure(
            "preference",
            "Lawn preference",
            "Eggs on the lawn less those off it, over all.",
            i ->
                plates.get(i).lawn().map(plates.get(i).eggCount()::preference).orElse(Double.NaN)));
  }

  /**
   * No eggs were sought where they are too small to see, and that must not pass for a count of 0.
   */
  private static void requireCounted(TimePoint timePoint) {
    JsonNode why = timePoint.record().at("/result/eggs_not_counted");
    if (why.isTextual()) {
      throw new InputException(
          timePoint.folder() + " has no count of eggs. " + why.asText(),
          "If they can be seen there, run 'detect run' again with --scale, or with a model of your own.");
    }
  }

  /** That of an animal's last image, if its eggs are still those that the detector counted. */
  private static Optional<CountInterval> lastInterval(
      AssayAnimal animal, Map<Path, Map<String, CountInterval>> read) {
    AssayAnimal.Part part = animal.parts().get(animal.parts().size() - 1);
    TimedBoxes last = part.series().get(part.series().size() - 1);
    return Optional.ofNullable(
            read.computeIfAbsent(
                    part.timePoint().folder(),
                    folder -> Detections.intervals(folder, ObjectBox.EGG))
                .get(last.image()))
        .filter(own -> own.count() == last.eggs().size());
  }
}
