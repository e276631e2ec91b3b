package org.wormbench.commands.wormpose;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.synthesis.Template;
import org.wormbench.imaging.Quantiles;
import org.wormbench.io.results.TrainingData;
import org.wormbench.network.Predictor;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Angles;
import org.wormbench.wormpose.AngleModel;
import org.wormbench.wormpose.post.Reconstruction;

/** Tries the trained network on synthetic images, whose postures are known. */
@Component(service = Command.class)
public final class EvaluateCommand extends Command<EvaluateCommand.Options> {
  /** The command's settings. */
  public record Options(
      SharedSettings.Experiment experiment,
      SharedSettings.Videos videos,
      SharedSettings.TrainedModel model,
      @Setting(
              flag = "--num_samples",
              label = "Images",
              min = 1,
              max = 1_000_000,
              byDefault = "1000",
              help = "How many new synthetic images to try.")
          int samples,
      SharedSettings.Eigenworms eigenworms,
      SharedSettings.Seed seed,
      SharedSettings.Cores cores,
      SharedSettings.TempDir temp) {}

  /** One image's true angles, the prediction from the end that is nearer to them, and its score. */
  private record Trial(double[] truth, double[] predicted, double score) {}

  /** Declares the command. */
  public EvaluateCommand() {
    super(
        "evaluate",
        310,
        Options.class,
        "WormPose: measures the trained network's errors on new synthetic images.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    WormPoseConfig config = options.experiment().read();
    List<List<Double>> eigenworms = options.eigenworms().read(config);
    SharedSettings.Place place = options.experiment().place();
    try (Predictor predictor = options.model().open(place, config, progress)) {
      return options
          .cores()
          .limit(
              () ->
                  write(
                      trials(options, config, predictor, progress),
                      eigenworms,
                      place.experiment().resolve("evaluation")));
    }
  }

  private List<Trial> trials(
      Options options, WormPoseConfig config, Predictor predictor, Progress progress) {
    TrainingData data = TrainCommand.data(options.experiment().place().experiment(), config);
    List<Template> templates =
        new ArrayList<>(options.videos().names().isEmpty() ? data.frames() : List.of());
    if (templates.isEmpty()) {
      VideoSet.each(
          options.experiment().place(),
          config,
          options.videos().names(),
          progress,
          video -> {
            templates.addAll(video.templates(video.labelledRows(data.frames().size())));
            return Outcome.of();
          });
    }
    ShapeGenerator.Prior prior = TrainCommand.prior(data, progress);
    Synthesizer synthesizer = Services.named(Synthesizer.class, data.synthesizer());
    progress.begin("Evaluating", options.samples());
    // A generator of another kind than the training's, so that no seed can repeat its images.
    Random random = new Random(options.seed().value());
    List<Trial> trials = new ArrayList<>();
    while (trials.size() < options.samples()) {
      progress.checkCancelled();
      List<Template> looks =
          random
              .ints(
                  Math.min(options.model().batchSize(), options.samples() - trials.size()),
                  0,
                  templates.size())
              .mapToObj(templates::get)
              .toList();
      Function<Template, Synthesizer.Drawing> draw =
          template ->
              synthesizer
                  .prepare(List.of(template))
                  .draw(prior.sample(random), config.sidePx(), Synthesizer.Framing.NATURAL, random);
      List<Synthesizer.Drawing> drawings = looks.stream().map(draw).toList();
      List<double[]> predicted =
          AngleModel.predict(predictor, drawings.stream().map(Synthesizer.Drawing::image).toList());
      trials.addAll(
          IntStream.range(0, looks.size())
              .parallel()
              .mapToObj(i -> trial(drawings.get(i), looks.get(i), predicted.get(i)))
              .toList());
      progress.advance(looks.size());
    }
    return trials;
  }

  private static Trial trial(Synthesizer.Drawing drawing, Template template, double[] predicted) {
    double[] truth = Angles.of(drawing.line(), predicted.length);
    List<double[]> both = List.of(predicted, Angles.flipped(predicted));
    return new Trial(
        truth,
        both.stream()
            .min(Comparator.comparingDouble(angles -> Angles.distance(angles, truth)))
            .orElseThrow(),
        both.stream()
            .mapToDouble(angles -> Reconstruction.of(angles, template, drawing.image()).score())
            .max()
            .orElseThrow());
  }

  private static Outcome write(List<Trial> trials, List<List<Double>> eigenworms, Path folder) {
    ToDoubleFunction<Trial> error = trial -> Angles.distance(trial.truth(), trial.predicted());
    table(folder.resolve("image_score.txt"), trials, trial -> new double[] {trial.score()});
    table(
        folder.resolve("angle_error.txt"),
        trials,
        trial -> new double[] {error.applyAsDouble(trial)});
    table(folder.resolve("theta_labels.txt"), trials, Trial::truth);
    table(folder.resolve("theta_predictions.txt"), trials, Trial::predicted);
    if (!eigenworms.isEmpty()) {
      table(
          folder.resolve("modes_error.txt"),
          trials,
          trial -> {
            double[] errors = Angles.modes(trial.predicted(), eigenworms);
            double[] truth = Angles.modes(trial.truth(), eigenworms);
            Arrays.setAll(errors, i -> Math.abs(errors[i] - truth[i]));
            return errors;
          });
    }
    return Outcome.of(
        Words.format(
            "On %s, the median angle error is %.3f rad and the median score %.3f: %s",
            Words.count(trials.size(), "synthetic image"),
            Quantiles.median(trials, error),
            Quantiles.median(trials, Trial::score),
            folder));
  }

  /** Writes numbers as NumPy's loadtxt reads them. */
  private static void table(Path path, List<Trial> trials, Function<Trial, double[]> row) {
    Stream<String> lines =
        trials.stream()
            .map(row)
            .map(
                values ->
                    Arrays.stream(values)
                        .mapToObj(value -> Float.toString((float) value))
                        .collect(Collectors.joining(" ")));
    AtomicFile.write(path, file -> Files.write(file, (Iterable<String>) lines::iterator));
  }
}
