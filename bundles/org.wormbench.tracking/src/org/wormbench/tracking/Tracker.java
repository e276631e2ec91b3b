package org.wormbench.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.result.Track;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.imaging.Plane;
import org.wormbench.pose.Samples;
import org.wormbench.pose.Timeline;
import org.wormbench.pose.body.BodyModel;
import org.wormbench.tracking.articulated.ArticulatedSolver;
import org.wormbench.tracking.joint.JointSolver;
import org.wormbench.tracking.link.Linker;
import org.wormbench.tracking.link.Population;
import org.wormbench.tracking.link.Thing;

/** Follows every worm of a recording. */
public record Tracker(Segmenter segmenter, Method method, int threads) {
  /** A posture needs a worm this many pixels long, */
  private static final double LEAST_LENGTH_PX = 28;

  /** and frames that are no farther apart than this many seconds. */
  private static final double LONGEST_INTERVAL = 0.55;

  /** A worm counts as alone once it has lain open for this long, and for three frames. */
  private static final double ALONE_SECONDS = 0.6;

  /** A track that is shorter than this many seconds, and touches no other, is noise. */
  private static final double LEAST_SECONDS = 0.5;

  private static final int LEAST_EXAMPLES = 8;
  private static final int ENOUGH_EXAMPLES = 20;
  private static final double FEW_PIXELS = 10e6;
  private static final String UNSIZED =
      "Hardly any frame shows a worm alone and open, so the worms' size is a guess, and their number and postures may be wrong. Include a stretch in which they are apart.";

  /** How postures are found. */
  public enum Method {
    /** Each worm's own body model, fitted jointly from both ends of a contact. */
    JOINT,
    /** The rectangular parts of Huang et al. 2007. */
    ARTICULATED
  }

  /**
   * Runs the whole method.
   *
   * @param name what to call the recording in a message
   * @param shelf holds the poses that are returned
   * @throws WormbenchException if there is no worm
   */
  public Found track(
      Recording recording, String name, Timeline timeline, Shelf shelf, Progress progress) {
    try (Workers workers = new Workers(threads, progress)) {
      progress.begin("Looking for worms", 0);
      Supplier<WormbenchException> none =
          () ->
              new WormbenchException(
                  "No worm was found in " + name + ".",
                  "Check that worms are in view and at least 2 pixels wide, or try another --segmenter.");
      // A few large frames mostly show worms enough, and each sample costs a seek.
      List<Frame> samples = Samples.of(recording, FEW_PIXELS, progress).frames();
      Optional<Population> surveyed = survey(samples, workers, progress);
      if (samples.size() < Samples.MAX_COUNT
          && surveyed.filter(some -> some.open().size() >= ENOUGH_EXAMPLES).isEmpty()) {
        samples = Samples.of(recording, progress).frames();
        surveyed = survey(samples, workers, progress);
      }
      Population population = surveyed.orElseThrow(none);
      progress.begin("Tracking", recording.frameCount());
      boolean small = population.lengthPx() < LEAST_LENGTH_PX;
      Found found;
      if (small || 1 / timeline.framesPerSecond() > LONGEST_INTERVAL) {
        Centroids centroids = new Centroids(population, timeline);
        stream(
            recording,
            workers,
            (index, frame) -> population.masks(frame).stream().map(Centroids.Blob::of).toList(),
            centroids::add);
        found =
            centroids.finish(
                recording.frameCount(),
                small
                    ? "The worms are too small for a posture"
                    : "The frames are too far apart to follow a posture");
      } else {
        found =
            postures(
                recording,
                population,
                Plane.whole(samples.get(0)),
                timeline,
                shelf,
                workers,
                progress);
      }
      return Optional.of(found).filter(any -> !any.tracks().isEmpty()).orElseThrow(none);
    }
  }

  private Optional<Population> survey(List<Frame> samples, Workers workers, Progress progress) {
    return samples.isEmpty()
        ? Optional.empty()
        : Population.of(samples, segmenter.prepare(samples, progress), workers);
  }

  /** Decodes here while the workers look at the frames before. A damaged frame shows nothing. */
  private static <T> void stream(
      Recording recording,
      Workers workers,
      BiFunction<Integer, Frame, List<T>> look,
      BiConsumer<Integer, List<T>> take) {
    workers.stream(
        recording.frameCount(),
        index -> {
          Optional<Frame> frame = recording.frame(index);
          return () -> frame.map(image -> look.apply(index, image)).orElse(List.of());
        },
        (found, index) -> take.accept(index, found));
  }

  private Found postures(
      Recording recording,
      Population population,
      Box frame,
      Timeline timeline,
      Shelf shelf,
      Workers workers,
      Progress progress) {
    double interval = 1 / timeline.framesPerSecond();
    Box view =
        new Box(
            0,
            0,
            (int) (frame.width() * population.scale()),
            (int) (frame.height() * population.scale()));
    Pieces pieces =
        new Pieces(
            method == Method.JOINT
                ? new JointSolver(interval, typical(population), view)
                : new ArticulatedSolver(),
            workers,
            shelf,
            population.areaPx());
    Linker linker =
        new Linker(population, (int) Math.max(3, Math.ceil(ALONE_SECONDS / interval)), pieces);
    stream(
        recording,
        workers,
        population::things,
        (index, things) ->
            linker.add(
                things,
                index > 0
                    && timeline.seconds(index) - timeline.seconds(index - 1) > LONGEST_INTERVAL));
    linker.finish();
    progress.begin("Resolving contacts", 0);
    Map<String, Chain> chains = new HashMap<>();
    List<Track> tracks = new ArrayList<>();
    List<Chain> lasting =
        Chain.all(pieces.finish(), timeline).stream()
            .filter(
                chain -> chain.size() >= Math.min(recording.frameCount(), LEAST_SECONDS / interval))
            .toList();
    List<Optional<Track>> followed =
        workers.map(
            lasting.size(), i -> lasting.get(i).track(population.scale(), view, timeline, shelf));
    IntStream.range(0, lasting.size())
        .forEach(
            i ->
                followed
                    .get(i)
                    .ifPresent(
                        track -> {
                          String id = String.valueOf(tracks.size() + 1);
                          tracks.add(new Track(id, track.poses(), track.widthsPx()));
                          chains.put(id, lasting.get(i));
                        }));
    return new Found(
        tracks,
        new Touches(timeline, 1 / population.scale()).among(tracks, chains),
        Map.of(),
        population.finder().description(),
        population.open().size() < Math.min(LEAST_EXAMPLES, recording.frameCount())
            ? List.of(UNSIZED)
            : List.of());
  }

  private static BodyModel typical(Population population) {
    List<Thing> open = population.open();
    return open.isEmpty()
        ? BodyModel.plain(
            population.lengthPx() * population.scale(),
            population.areaPx() / population.lengthPx() * population.scale())
        : Pieces.learn(
            open, open.stream().map(thing -> thing.skeleton().orElseThrow()).toList(), false);
  }
}
