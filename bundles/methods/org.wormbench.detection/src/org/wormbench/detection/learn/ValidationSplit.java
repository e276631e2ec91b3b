package org.wormbench.detection.learn;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * Which images are trained on, and which are held back. Neighbours in a series are nearly the same
 * picture, so those that are held back are one unbroken run.
 */
public record ValidationSplit(List<Integer> training, List<Integer> validation) {
  private static final double HELD_SHARE = 0.1;
  private static final int MOST_HELD = 60;
  private static final int LEAST_IMAGES = 4;

  /**
   * Holds back the last run that has an object and leaves every class to be trained on; none of
   * fewer than four images.
   */
  public static ValidationSplit of(List<List<ObjectBox>> images) {
    int count = images.size();
    int held =
        count < LEAST_IMAGES
            ? 0
            : (int) Math.max(1, Math.min(MOST_HELD, Math.round(HELD_SHARE * count)));
    List<Integer> all = IntStream.range(0, count).boxed().toList();
    Function<List<Integer>, Set<String>> classes =
        some ->
            some.stream()
                .flatMap(i -> images.get(i).stream())
                .map(ObjectBox::label)
                .collect(Collectors.toSet());
    return IntStream.iterate(count - held, first -> first >= 0 && held > 0, first -> first - held)
        .mapToObj(
            first ->
                new ValidationSplit(
                    all.stream().filter(i -> i < first || i >= first + held).toList(),
                    all.subList(first, first + held)))
        .filter(
            split ->
                !classes.apply(split.validation).isEmpty()
                    && classes.apply(split.training).equals(classes.apply(all)))
        .findFirst()
        .orElse(new ValidationSplit(all, List.of()));
  }
}
