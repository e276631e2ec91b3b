package org.wormbench.commands.detect;

import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.network.Engine;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.detection.DetectedWorms;
import org.wormbench.detection.Detector;
import org.wormbench.detection.DetectorModel;
import org.wormbench.network.EngineChoice;
import org.wormbench.runtime.services.Services;

/** The detector as a segmenter. It is used only when it is asked for. */
@Component(service = Segmenter.class)
public final class DetectorSegmenter implements Segmenter {
  /** Its id. */
  public static final String ID = "detector";

  /** The finder API has no close method, so the detector is closed when it is garbage collected. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final Optional<DetectorModel> model;

  /** Uses the built-in model. */
  public DetectorSegmenter() {
    model = Optional.empty();
  }

  /** Uses a given model. */
  public DetectorSegmenter(Path file) {
    model = Optional.of(DetectorSettings.read(Optional.of(file)));
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String help() {
    return "A neural network boxes each worm, and only then is it outlined. For lawns, tracks and chambers that defeat thresholds. It is several times slower, and a worm that it misses is lost: train it with 'detect train'.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    Detector detector =
        new Detector(
            model.orElseGet(DetectorModel::starter),
            EngineChoice.fastest(Services.all(Engine.class), Engine.Use.PREDICTION));
    WormFinder finder = new DetectedWorms(detector, samples, progress);
    CLEANER.register(finder, detector::close);
    return finder;
  }
}
