package org.wormbench.commands.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.detection.ScaleSurvey;
import org.wormbench.detection.SetSurvey;

/** The settings that choose a detector and its scale. */
public record DetectorSettings(
    @Setting(
            flag = "--model",
            label = "Model",
            help = "A model of 'detect train'. By default, the built-in one for worms and eggs.")
        Optional<Path> model,
    @Setting(
            flag = "--min-score",
            label = "Least score",
            placeholder = "S",
            max = 1,
            byDefault = "0.5",
            help = "Keep what scores at least this. Nothing under 0.01 is ever kept.")
        double leastScore,
    @Setting(
            flag = "--scale",
            label = "Scale",
            placeholder = "X",
            min = 0.02,
            max = 4,
            help =
                "Enlarge images by this much first. A trained model knows its scale. The built-in one finds it, and is best with worms of 45 to 150 pixels and eggs of 7 to 16.")
        Optional<Double> scale,
    EngineSetting engine) {
  /** The name of a model in a folder. */
  public static final String FILE = "detector.safetensors";

  static Path fileOf(Path given) {
    return ModelLocation.of(given, FILE).file();
  }

  /** A user's model, or else the built-in one. */
  static DetectorModel read(Optional<Path> model) {
    return model
        .map(DetectorSettings::fileOf)
        .map(DetectorModel::read)
        .orElseGet(DetectorModel::starter);
  }

  /** The detector, which the caller closes. */
  public Detector open() {
    return new Detector(read(model), engine.choose(Engine.Use.PREDICTION));
  }

  /**
   * The polarity for some images, and the scale that was asked for or else the one that suits them.
   */
  public <T> SetSurvey survey(
      Detector detector,
      List<T> images,
      Function<T, Optional<Frame>> read,
      Optional<Double> micrometresPerPixel,
      Progress progress) {
    progress.begin("Choosing a scale", 0);
    return ScaleSurvey.of(detector, images, read, scale, micrometresPerPixel, progress);
  }
}
