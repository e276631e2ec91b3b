package org.wormbench.detection.assay;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * The objects in one image of an animal's series.
 *
 * @param seconds since the experiment began; NaN if that is not known
 */
public record TimedBoxes(String image, double seconds, List<ObjectBox> marks) {
  /** The highest-scoring worm. Any class but egg counts as a worm. */
  public Optional<Bounds> worm() {
    return marks.stream()
        .filter(mark -> !mark.is(ObjectBox.EGG))
        .max(Comparator.comparingDouble(ObjectBox::score))
        .map(ObjectBox::bounds);
  }

  /** The eggs. */
  public List<Bounds> eggs() {
    return marks.stream().filter(mark -> mark.is(ObjectBox.EGG)).map(ObjectBox::bounds).toList();
  }
}
