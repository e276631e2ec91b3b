package org.wormbench.tracking;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.body.NoWormException;
import org.wormbench.body.SampleFrames;
import org.wormbench.body.Timeline;
import org.wormbench.body.parts.PartPlan;
import org.wormbench.imaging.Plane;
import org.wormbench.tracking.centroid.CentroidTracker;
import org.wormbench.tracking.link.WormPopulation;
import org.wormbench.tracking.parts.TrackJoiner;
import org.wormbench.tracking.parts.TrackPart;
import org.wormbench.tracking.result.PoseSpillFile;
import org.wormbench.tracking.result.TrackingResult;

/** Follows every worm of a recording. */
public record WormTracker(Segmenter segmenter, Method method, int threads) {
  /** A posture needs a worm this many pixels long, */
  private static final double LEAST_LENGTH_PX = 28;

  /** and frames that are no farther apart than this many seconds. */
  static final double LONGEST_INTERVAL = 0.55;

  private static final int LEAST_EXAMPLES = 8;
  private static final int ENOUGH_EXAMPLES = 20;
  private static final double FEW_PIXELS = 10e6;

  /** How postures are found. */
  public enum Method {
    /** Each worm's own body model, fitted jointly from both ends of a contact. */
    JOINT,
    /** The rectangular parts of Huang et al. 2007. */
    ARTICULATED
  }

  /**
   * Solves this process's share of the parts, and joins all if it is to.
   *
   * @param name what to call the recording in a message
   * @param spillFile holds the poses that are returned
   * @throws WormbenchException if there is no worm
   */
  public Optional<TrackingResult> track(
      Recording recording,
      String name,
      Timeline timeline,
      PartPlan parts,
      PoseSpillFile spillFile,
      Progress progress)
      throws IOException {
    try (Workers workers = new Workers(threads, progress)) {
      progress.begin("Looking for worms", 0);
      Supplier<WormbenchException> none =
          () -> new NoWormException("No worm was found in " + name + ".");
      // A few large frames mostly show worms enough, and each sample costs a seek.
      List<Frame> samples = SampleFrames.of(recording, FEW_PIXELS, progress).frames();
      Optional<WormPopulation> surveyed = survey(samples, workers, progress);
      if (samples.size() < Math.min(recording.frameCount(), SampleFrames.MAX_COUNT)
          && surveyed.filter(some -> some.open().size() >= ENOUGH_EXAMPLES).isEmpty()) {
        List<Frame> more = SampleFrames.of(recording, progress).frames();
        surveyed =
            surveyed
                .map(some -> WormPopulation.of(more, some.finder(), workers).orElse(some))
                .or(() -> survey(more, workers, progress));
      }
      WormPopulation population = surveyed.orElseThrow(none);
      Optional<String> reasonForCentroids = reasonForCentroids(population, timeline);
      List<Integer> wanted = parts.toSolve(name, progress);
      CentroidTracker centroids = new CentroidTracker(recording, population, timeline, parts);
      if (reasonForCentroids.isEmpty()) {
        new PartTracker(
                recording, population, Plane.whole(samples.get(0)), timeline, method, workers)
            .solve(wanted, parts, progress);
      } else {
        centroids.solve(wanted, workers, progress);
      }
      if (!parts.joins()) {
        return Optional.empty();
      }
      TrackingResult found =
          reasonForCentroids.isPresent()
              ? centroids.join(
                  reasonForCentroids.get(),
                  1 / timeline.framesPerSecond() <= LONGEST_INTERVAL,
                  progress)
              : joined(parts, population, timeline, spillFile, progress);
      return Optional.of(
          Optional.of(found).filter(any -> !any.tracks().isEmpty()).orElseThrow(none));
    }
  }

  /** Why the worms can get no postures, if they cannot. */
  private static Optional<String> reasonForCentroids(WormPopulation population, Timeline timeline) {
    if (population.lengthPx() < LEAST_LENGTH_PX) {
      return Optional.of("The worms are too small for a posture");
    }
    return 1 / timeline.framesPerSecond() > LONGEST_INTERVAL
        ? Optional.of("The frames are too far apart to follow a posture")
        : Optional.empty();
  }

  private static TrackingResult joined(
      PartPlan parts,
      WormPopulation population,
      Timeline timeline,
      PoseSpillFile spillFile,
      Progress progress) {
    progress.begin("Joining tracks", 0);
    TrackPart whole = TrackJoiner.join(parts, timeline, spillFile, progress);
    boolean guessed =
        population.open().size() < Math.min(LEAST_EXAMPLES, parts.division().frames());
    return new TrackingResult(
        whole.tracks(),
        whole.contacts(),
        whole.headCounts(),
        Map.of(),
        new TrackingResult.Size(population.lengthPx(), population.widthPx(), guessed),
        population.finder().description(),
        List.of());
  }

  private Optional<WormPopulation> survey(List<Frame> samples, Workers workers, Progress progress) {
    return samples.isEmpty()
        ? Optional.empty()
        : WormPopulation.of(samples, segmenter.prepare(samples, progress), workers);
  }
}
