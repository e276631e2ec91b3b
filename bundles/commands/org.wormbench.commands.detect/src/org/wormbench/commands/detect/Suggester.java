package org.wormbench.commands.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.Detector;
import org.wormbench.detection.ImageFindings;
import org.wormbench.detection.ScalePlan;
import org.wormbench.io.images.StillImages;
import org.wormbench.signal.Sorted;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Asks a model about the images of a folder that is being marked, at one scale and polarity for
 * them all. It serves one thread.
 */
public final class Suggester {
  /** At most so many images are ranked, evenly spread. */
  private static final int MOST_RANKED = 60;

  private Optional<Key> known = Optional.empty();
  private Optional<ScalePlan> plan = Optional.empty();
  private final Map<Path, Double> doubts = new HashMap<>();

  /** What a plan and the doubts hold for. A model that is trained again keeps its name. */
  private record Key(DetectorSettings settings, Optional<FileTime> trained, List<Path> images) {}

  private ScalePlan plan(
      DetectorSettings settings, Detector detector, List<Path> images, Progress progress)
      throws IOException {
    Optional<Path> model = settings.model().map(DetectorSettings::fileOf);
    Optional<Key> key =
        Optional.of(
            new Key(
                settings,
                model.isPresent()
                    ? Optional.of(Files.getLastModifiedTime(model.get()))
                    : Optional.empty(),
                images));
    if (!key.equals(known)) {
      plan =
          Optional.of(
              settings
                  .survey(detector, images, StillImages::read, Optional.empty(), progress)
                  .plan());
      doubts.clear();
      known = key;
    }
    return plan.orElseThrow();
  }

  /** Every box in one of some images. */
  public List<ObjectBox> suggest(
      DetectorSettings settings, List<Path> images, Frame frame, Progress progress)
      throws IOException {
    try (Detector detector = settings.open()) {
      return detector.detect(frame, plan(settings, detector, images, progress));
    }
  }

  /**
   * Uncertainty sampling: of the images that are not yet marked, the one with the most doubtful
   * boxes.
   */
  public Optional<Path> leastSure(
      DetectorSettings settings, List<Path> images, Set<Path> marked, Progress progress)
      throws IOException {
    try (Detector detector = settings.open()) {
      ScalePlan own = plan(settings, detector, images, progress);
      List<Path> open = images.stream().filter(image -> !marked.contains(image)).toList();
      if (open.stream().noneMatch(doubts::containsKey)) {
        for (Path image : Sorted.spread(open, MOST_RANKED)) {
          progress.checkCancelled();
          StillImages.read(image)
              .ifPresent(
                  frame -> doubts.put(image, ImageFindings.doubt(detector.detect(frame, own))));
        }
      }
      return open.stream().filter(doubts::containsKey).max(Comparator.comparingDouble(doubts::get));
    }
  }
}
