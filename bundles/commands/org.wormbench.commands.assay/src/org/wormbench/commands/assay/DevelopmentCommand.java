package org.wormbench.commands.assay;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.detection.assay.GrowthStep;
import org.wormbench.report.CsvTable;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.ObjectBox;

/** Follows one growing worm on each plate, by its box. */
@Component(service = Command.class)
public final class DevelopmentCommand extends Command<DevelopmentCommand.Options> {
  private static final String STEPS = "steps.csv";

  /** The rule of 90 degrees was found for steps of a minute, and is trusted within this factor. */
  private static final double STEP_FACTOR = 1.5;

  private record Row(int animal, GrowthStep growthStep) {}

  /** The command's settings. */
  public record Options(
      AssaySettings subjects,
      @Setting(
              flag = "--step",
              label = "Step (s)",
              placeholder = "S",
              min = 0.001,
              max = 1e6,
              byDefault = "60",
              help =
                  "Speeds are measured over steps of so many seconds. The rule for roaming was made for 60.")
          double stepSeconds) {}

  /** What is measured at each step, in the unit of its animal. */
  private record Trait(
      String column, String label, String meaning, ToDoubleBiFunction<GrowthStep, Double> value) {}

  /** Declares the command. */
  public DevelopmentCommand() {
    super(
        "assay development",
        130,
        Options.class,
        "Gives the place, size, speed and roaming of one worm on each plate, through a time-lapse.");
  }

  @Override
  public Outcome run(Options settings, Progress progress) throws IOException {
    try (AssayRun assay =
        new AssayRun(
            this,
            settings,
            settings.subjects(),
            List.of(STEPS),
            List.of("size", "speed", "roaming"),
            progress)) {
      List<AssayAnimal> animals = assay.animals();
      animals.forEach(DevelopmentCommand::requireTimes);
      List<List<GrowthStep>> growthSteps =
          animals.stream()
              .map(animal -> GrowthStep.along(animal.series(), settings.stepSeconds()))
              .toList();
      if (growthSteps.stream().allMatch(List::isEmpty)) {
        throw new WormbenchException(
            "No worm scores " + Words.number(settings.subjects().leastScore()) + " or more.",
            "Check the report of 'detect run', or lower --min-score.");
      }
      List<Double> millimetres =
          animals.stream()
              .map(
                  animal ->
                      settings.subjects().micrometresPerPixel().orElseGet(() -> umPerPx(animal))
                          / 1000)
              .toList();
      boolean scaled = millimetres.stream().allMatch(size -> size > 0);
      assay.warn(
          i -> !(millimetres.get(i) > 0),
          "there is no scale, so all lengths are in pixels. Give --um-per-px for millimetres.");
      warn(assay, settings);
      return publish(
          assay, growthSteps, i -> scaled ? millimetres.get(i) : 1, scaled ? "mm" : "px");
    }
  }

  private static double umPerPx(AssayAnimal animal) {
    return animal.parts().get(0).timePoint().record().at("/input/um_per_px").asDouble(Double.NaN);
  }

  private static Outcome publish(
      AssayRun assay, List<List<GrowthStep>> growthSteps, IntToDoubleFunction scale, String unit) {
    List<Trait> traits = traits(unit);
    Function<Trait, List<List<TimeCourse.Point>>> points =
        trait ->
            IntStream.range(0, growthSteps.size())
                .mapToObj(
                    i ->
                        growthSteps.get(i).stream()
                            .map(
                                growthStep ->
                                    new TimeCourse.Point(
                                        growthStep.snapshot().seconds() / 3600,
                                        trait
                                            .value()
                                            .applyAsDouble(growthStep, scale.applyAsDouble(i))))
                            .toList())
                .toList();
    IntFunction<TimeCourse> trainingTask =
        i -> new TimeCourse(assay, "Time (h)", traits.get(i).label(), points.apply(traits.get(i)));
    Function<Trait, AssayRun.Measure> meanOf =
        trait ->
            TimeCourse.mean(
                trait.column(), trait.label(), "Its mean over the steps.", points.apply(trait));
    return assay.publish(
        "Development",
        traits.stream().map(meanOf).toList(),
        List.of(steps(assay, growthSteps, scale, unit)),
        () ->
            Stream.of(
                trainingTask.apply(0).figure("size", "Size"),
                trainingTask.apply(1).figure("speed", "Speed"),
                trainingTask.apply(3).figure("roaming", "Roaming")));
  }

  private static void warn(AssayRun assay, Options settings) {
    List<AssayAnimal> animals = assay.animals();
    assay.warn(
        i ->
            Math.abs(
                    Math.log(
                        GrowthStep.stepSeconds(animals.get(i).series(), settings.stepSeconds())
                            / 60))
                > Math.log(STEP_FACTOR),
        "the steps are far from a minute, for which the rule for roaming was made.");
    assay.warn(
        i ->
            10
                    * animals.get(i).series().stream()
                        .filter(
                            image ->
                                image.marks().stream()
                                        .filter(mark -> !mark.is(ObjectBox.EGG))
                                        .count()
                                    != 1)
                        .count()
                > animals.get(i).series().size(),
        "over a tenth of the images have no worm, or several. The surest is taken; for several worms, use 'track'.");
  }

  private static List<Trait> traits(String unit) {
    return List.of(
        new Trait(
            "box_area_" + unit + "2",
            "Box area (" + unit + "²)",
            "The area of its box.",
            (growthStep, size) -> growthStep.box().area() * size * size),
        new Trait(
            "speed_" + unit + "_per_min",
            "Speed (" + unit + "/min)",
            "That of the box's centre, since the step before.",
            (growthStep, size) -> growthStep.speed() * size),
        new Trait(
            "angular_speed_deg_per_min",
            "Turning (°/min)",
            "The angle between the steps before and after, over their time.",
            (growthStep, size) -> growthStep.angularSpeed()),
        new Trait(
            "roaming",
            "Share roaming",
            "1 if that angle is under 90 degrees, and 0 for dwelling.",
            (growthStep, size) -> growthStep.roaming()));
  }

  private static CsvTable<?> steps(
      AssayRun assay, List<List<GrowthStep>> growthSteps, IntToDoubleFunction scale, String unit) {

    CsvTable<Row> steps =
        assay
            .sheet(
                STEPS,
                "A row for each step at which the worm was found.",
                i -> growthSteps.get(i).stream().map(growthStep -> new Row(i, growthStep)),
                Row::animal)
            .text("image", "Its name.", row -> row.growthStep().snapshot().image())
            .number("time_h", "Its time.", row -> row.growthStep().snapshot().seconds() / 3600)
            .number(
                "x_" + unit,
                "The centre of the box.",
                row -> row.growthStep().box().centreX() * scale.applyAsDouble(row.animal()))
            .number(
                "y_" + unit,
                "Likewise.",
                row -> row.growthStep().box().centreY() * scale.applyAsDouble(row.animal()));
    traits(unit).forEach(trait -> addColumn(trait, steps, scale));
    return steps;
  }

  private static void addColumn(Trait trait, CsvTable<Row> steps, IntToDoubleFunction scale) {
    steps.number(
        trait.column(),
        trait.meaning(),
        row -> trait.value().applyAsDouble(row.growthStep(), scale.applyAsDouble(row.animal())));
  }

  private static void requireTimes(AssayAnimal animal) {
    if (!animal.isTimed()) {
      throw new InputException(
          "The times of the images of " + animal.name() + " are not known.",
          "Give --interval, the seconds from one to the next.");
    }
    if (!animal.isInOrder()) {
      throw new InputException(
          "The folders of " + animal.name() + " overlap in time.",
          "Give each its start in a column 'hours'.");
    }
  }
}
