package org.wormbench.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.detection.rcnn.CandidateBox;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Runs a detector on a few images of a set. Of a large one it takes a few windows, where most has
 * been found so far.
 */
final class SampleProbe {
  /** An image is taken whole up to so many working pixels. */
  private static final double WHOLE_PIXELS = 800 * 800;

  private static final int WINDOW_PX = 500;

  /** The windows are shared among the images, but each gets one. */
  private static final int WINDOWS = 4;

  private static final double REPEAT_ZOOM = 0.85;

  private final Detector detector;
  private final List<Frame> samples;
  private final List<Sighting> seen = new ArrayList<>();

  /**
   * An object in a sample, in that image's pixels.
   *
   * @param whole whether it is clear of the edges of what was looked at
   */
  record Sighting(int sample, CandidateBox found, boolean whole) {
    ObjectBox mark() {
      return found.mark();
    }

    boolean isEgg() {
      return mark().is(ObjectBox.EGG);
    }

    /** Near 1 for an object beyond doubt, and near 0 for one that is merely likely. */
    double sureness() {
      return Math.pow(mark().score(), 6);
    }
  }

  /** A part of a sample. */
  record Window(int sample, Box box) {}

  SampleProbe(Detector detector, List<Frame> samples) {
    this.detector = detector;
    this.samples = samples;
  }

  int longestSide() {
    return samples.stream()
        .mapToInt(frame -> Math.max(frame.width(), frame.height()))
        .max()
        .orElse(0);
  }

  /** What is found in some windows. It guides the choice of later ones. */
  List<Sighting> look(List<Window> windows, double scale, Polarity polarity) {
    List<Sighting> found =
        windows.parallelStream()
            .flatMap(
                window -> {
                  Bounds inner = Bounds.of(window.box()).grown(-2 / scale);
                  return detector
                      .detect(samples.get(window.sample()), window.box(), scale, polarity)
                      .stream()
                      .map(
                          own ->
                              new Sighting(
                                  window.sample(),
                                  own,
                                  own.mark().bounds().within(inner).equals(own.mark().bounds())));
                })
            .toList();
    seen.addAll(found);
    return found;
  }

  List<Sighting> look(double scale, Polarity polarity) {
    return look(windows(scale), scale, polarity);
  }

  /** The windows to look at next, at a scale. */
  List<Window> windows(double scale) {
    return IntStream.range(0, samples.size())
        .boxed()
        .flatMap(sample -> windows(sample, scale))
        .toList();
  }

  private Stream<Window> windows(int sample, double scale) {
    Box whole = Plane.whole(samples.get(sample));
    if (scale * scale * whole.width() * whole.height() <= WHOLE_PIXELS) {
      return Stream.of(new Window(sample, whole));
    }
    int width = Math.min(whole.width(), (int) (WINDOW_PX / scale));
    int height = Math.min(whole.height(), (int) (WINDOW_PX / scale));
    List<Sighting> own =
        seen.stream()
            .filter(
                each -> each.sample() == sample && each.mark().score() > Detector.USUAL_SCORE / 2)
            .toList();
    ToDoubleFunction<Box> promise =
        box ->
            own.stream()
                    .filter(
                        each ->
                            Bounds.of(box)
                                .contains(
                                    each.mark().bounds().centreX(), each.mark().bounds().centreY()))
                    .mapToDouble(each -> each.mark().score())
                    .sum()
                - 0.1
                    * Math.hypot(
                        2.0 * box.x() + width - whole.width(),
                        2.0 * box.y() + height - whole.height())
                    / whole.width();
    return starts(whole.height(), height)
        .boxed()
        .flatMap(y -> starts(whole.width(), width).mapToObj(x -> new Box(x, y, width, height)))
        .map(box -> Map.entry(box, -promise.applyAsDouble(box)))
        .sorted(Map.Entry.comparingByValue())
        .limit(Math.max(1, WINDOWS / samples.size()))
        .map(entry -> new Window(sample, entry.getKey()));
  }

  private static IntStream starts(int length, int size) {
    int count = (int) Math.ceil(length / (double) size - 0.2);
    return IntStream.range(0, count)
        .map(i -> count == 1 ? (length - size) / 2 : (length - size) * i / (count - 1));
  }

  /** For each class, how well its boxes repeat under a plan. */
  Map<String, SetSurvey.Repeat> repeats(ScalePlan plan) {
    Map<String, SetSurvey.Repeat> repeats = new TreeMap<>(repeats(plan.scale(), plan.polarity()));
    plan.eggScale()
        .ifPresent(
            scale ->
                repeats.compute(
                    ObjectBox.EGG, (egg, coarse) -> repeats(scale, plan.polarity()).get(egg)));
    plan.withoutEggs().ifPresent(why -> repeats.remove(ObjectBox.EGG));
    return repeats;
  }

  /**
   * Test-time augmentation: a model that is out of its depth boxes other things when the image is a
   * little smaller.
   */
  private Map<String, SetSurvey.Repeat> repeats(double scale, Polarity polarity) {
    List<Window> windows = windows(scale);
    List<List<List<ObjectBox>>> looks =
        Stream.of(scale, REPEAT_ZOOM * scale)
            .map(own -> look(windows, own, polarity))
            .map(
                found ->
                    IntStream.range(0, samples.size())
                        .mapToObj(
                            sample ->
                                found.stream()
                                    .filter(own -> own.sample() == sample)
                                    .map(Sighting::mark)
                                    .filter(mark -> mark.score() >= Detector.USUAL_SCORE)
                                    .toList())
                        .toList())
            .toList();
    return ClassEvaluation.all(looks.get(0), looks.get(1), Optional.empty()).stream()
        .collect(
            Collectors.toMap(
                ClassEvaluation::label,
                own ->
                    new SetSurvey.Repeat(
                        2 * own.hits(), (long) own.trials().size() + own.truths().size())));
  }
}
