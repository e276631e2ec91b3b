package org.wormbench.detection.assay;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.imaging.boxes.Mark;

/**
 * The objects in one image of an animal's series.
 *
 * @param seconds since the experiment began; NaN if that is not known
 */
public record Snapshot(String image, double seconds, List<Mark> marks) {
  /** The surest worm. Whatever is no egg counts as one, so a lab may call it what it likes. */
  public Optional<Bounds> worm() {
    return marks.stream()
        .filter(mark -> !mark.is(Mark.EGG))
        .max(Comparator.comparingDouble(Mark::score))
        .map(Mark::bounds);
  }

  /** The eggs. */
  public List<Bounds> eggs() {
    return marks.stream().filter(mark -> mark.is(Mark.EGG)).map(Mark::bounds).toList();
  }
}
