package org.wormbench.commands.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.recording.Frame;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.ModelLocation;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;

/** The settings that choose a detector and its scale. */
public record DetectorSettings(
    @Setting(
            flag = "--model",
            label = "Model",
            help =
                "A model of 'detect train'. By default, the built-in one for worms and eggs, which has seen only simulated plates.")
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
                "Enlarge images by this much first. A trained model knows its scale; the built-in one tries five from 1 to 0.25, and is best with adults of 40 to 140 pixels.")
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

  /** The scale that was asked for, or else the detector's for some images. */
  public <T> double scale(Detector detector, List<T> images, Function<T, Optional<Frame>> read) {
    return scale.orElseGet(() -> detector.scaleFor(images, read));
  }
}
