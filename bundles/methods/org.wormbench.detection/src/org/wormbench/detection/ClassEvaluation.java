package org.wormbench.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Precision and recall for one class, as in Bates et al. 2022. In order of score, a detection is
 * right if it overlaps an unmatched true box enough.
 *
 * @param trials every detection, the surest first
 * @param truths every true box, with the score of the detection that took it, or 0
 */
public record ClassEvaluation(
    String label, double leastIou, List<Trial> trials, List<Trial> truths) {
  private static final double USUAL_IOU = 0.5;
  private static final double EGG_IOU = 0.3;

  /** A box in the image of some index, and whether it has a partner. */
  public record Trial(int image, ObjectBox mark, boolean matched) {}

  /**
   * One for each class that has a true box. Without an IoU, it is the paper's: 0.5, and 0.3 for
   * eggs.
   */
  public static List<ClassEvaluation> all(
      List<List<ObjectBox>> truth, List<List<ObjectBox>> found, Optional<Double> leastIou) {
    return truth.stream()
        .flatMap(List::stream)
        .map(ObjectBox::label)
        .distinct()
        .sorted()
        .map(label -> of(label, leastIou.orElse(usualIou(label)), truth, found))
        .toList();
  }

  private static double usualIou(String label) {
    return ObjectBox.EGG.equals(ObjectBox.stem(label)) ? EGG_IOU : USUAL_IOU;
  }

  private static ClassEvaluation of(
      String label, double leastIou, List<List<ObjectBox>> truth, List<List<ObjectBox>> found) {
    List<Trial> trials = new ArrayList<>();
    List<Trial> truths = new ArrayList<>();
    for (int index = 0; index < truth.size(); index++) {
      int image = index;
      List<ObjectBox> free =
          truth.get(image).stream()
              .filter(mark -> mark.is(label))
              .collect(Collectors.toCollection(ArrayList::new));
      found.get(image).stream()
          .filter(mark -> mark.is(label))
          .sorted(Comparator.comparingDouble(mark -> -mark.score()))
          .forEachOrdered(
              mark -> {
                Optional<ObjectBox> partner =
                    free.stream()
                        .filter(own -> own.bounds().iou(mark.bounds()) >= leastIou)
                        .max(Comparator.comparingDouble(own -> own.bounds().iou(mark.bounds())));
                trials.add(new Trial(image, mark, partner.isPresent()));
                partner.ifPresent(
                    own -> {
                      free.remove(own);
                      truths.add(new Trial(image, own.scoring(mark.score()), true));
                    });
              });
      free.forEach(own -> truths.add(new Trial(image, own.scoring(0), false)));
    }
    // Among equal scores false detections come first, so ties never raise the result.
    trials.sort(
        Comparator.comparingDouble((Trial trial) -> -trial.mark().score())
            .thenComparing(Trial::matched));
    return new ClassEvaluation(label, leastIou, trials, truths);
  }

  /** The same, with only the detections that reach a score. */
  public ClassEvaluation above(double score) {
    return new ClassEvaluation(
        label,
        leastIou,
        trials.stream().filter(trial -> trial.mark().score() >= score).toList(),
        truths.stream()
            .map(
                own ->
                    new Trial(
                        own.image(), own.mark(), own.matched() && own.mark().score() >= score))
            .toList());
  }

  /** The number of detections that are right. */
  public long hits() {
    return trials.stream().filter(Trial::matched).count();
  }

  /** Their share of the detections; NaN if there are none. */
  public double precision() {
    return hits() / (double) trials.size();
  }

  /** Their share of the true boxes. */
  public double recall() {
    return hits() / (double) truths.size();
  }

  /** The recall after each detection. */
  public double[] recalls() {
    double[] hits = trials.stream().mapToDouble(trial -> trial.matched() ? 1 : 0).toArray();
    Arrays.parallelPrefix(hits, Double::sum);
    return DoubleStream.of(hits).map(count -> count / truths.size()).toArray();
  }

  /** The precision after each. */
  public double[] precisions() {
    double[] recalls = recalls();
    return IntStream.range(0, recalls.length)
        .mapToDouble(i -> recalls[i] * truths.size() / (i + 1))
        .toArray();
  }

  /** The area under that curve, with each precision raised to the best at any greater recall. */
  public double averagePrecision() {
    double[] precisions = precisions();
    double best = 0;
    double area = 0;
    for (int i = precisions.length - 1; i >= 0; i--) {
      best = Math.max(best, precisions[i]);
      area += trials.get(i).matched() ? best : 0;
    }
    return area / truths.size();
  }

  /** By what share the detections outnumber the true boxes; negative if they are too few. */
  public double countError() {
    return trials.size() / (double) truths.size() - 1;
  }
}
