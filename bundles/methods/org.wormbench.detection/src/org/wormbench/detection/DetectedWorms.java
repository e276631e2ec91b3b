package org.wormbench.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.api.segmentation.WormMask;
import org.wormbench.imaging.segment.BoxOutliner;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/** Finds worms with a detector, and then each one's outline within its box. */
public final class DetectedWorms implements WormFinder {
  /**
   * A doubtful box is let through too: the fit of a body judges it, and says so if it is no worm.
   */
  private static final double LEAST_SCORE = 0.25;

  private final Detector detector;
  private final ScalePlan plan;
  private final BoxOutliner outliner;
  private final String description;

  /** Adapts to some frames of a recording. */
  public DetectedWorms(Detector detector, List<Frame> samples, Progress progress) {
    this.detector = detector;
    ScalePlan surveyed =
        ScaleSurvey.of(
                detector, samples, Optional::of, Optional.empty(), Optional.empty(), progress)
            .plan();
    // Eggs are only kept out of the outlines, which is not worth a second pass.
    plan = new ScalePlan(surveyed.scale(), surveyed.polarity());
    List<BoxOutliner.Sample> found = new ArrayList<>();
    int empty = 0;
    double best = 0;
    for (Frame frame : samples) {
      progress.checkCancelled();
      List<ObjectBox> worms =
          detector.detect(frame, plan).stream().filter(mark -> !mark.is(ObjectBox.EGG)).toList();
      double own = worms.stream().mapToDouble(ObjectBox::score).max().orElse(0);
      empty += own < LEAST_SCORE ? 1 : 0;
      best = own < LEAST_SCORE ? Math.max(best, own) : best;
      worms.stream()
          .filter(mark -> mark.score() >= LEAST_SCORE)
          .forEach(mark -> found.add(new BoxOutliner.Sample(frame, mark.bounds())));
    }
    outliner = BoxOutliner.learn(found);
    description =
        String.format(
            Locale.ROOT,
            "%s worms in the detector's boxes that score %s or more, which it found in %d of %d sample frames%s",
            outliner.polarity() > 0 ? "bright" : "dark",
            LEAST_SCORE,
            samples.size() - empty,
            samples.size(),
            empty == 0
                ? ""
                : String.format(Locale.ROOT, " (its best score in the others was %.2f)", best));
    progress.note("Looking only at " + description + ".");
  }

  @Override
  public List<WormMask> find(Frame frame) {
    Map<Boolean, List<Bounds>> eggs =
        detector.detect(frame, plan).stream()
            .filter(mark -> mark.score() >= LEAST_SCORE)
            .collect(
                Collectors.partitioningBy(
                    mark -> mark.is(ObjectBox.EGG),
                    Collectors.mapping(ObjectBox::bounds, Collectors.toList())));
    return BoxOutliner.joined(
        eggs.get(false).stream()
            .flatMap(box -> outliner.mask(frame, box, eggs.get(true)).stream())
            .toList(),
        frame);
  }

  @Override
  public String description() {
    return description;
  }
}
