package org.wormbench.api.measure;

import java.util.List;
import java.util.Optional;

/**
 * One worm's cleaned track, with a row for each time. A value that is not known is NaN. Only
 * Wormbench implements this.
 */
public interface MeasuredWorm {
  /** The number of rows. */
  int rows();

  /** A row's time in seconds, which rises with the row. */
  double seconds(int row);

  /** The x of the centroid on the plate, in the analysis's unit of length. */
  double x(int row);

  /** The y of the centroid. */
  double y(int row);

  /** The centroid's speed, in that unit a second. */
  double speed(int row);

  /** How fast the body slides along itself, in body lengths a second; negative backward. */
  double slide(int row);

  /**
   * The 48 tangent angles from head to tail in radians, less their mean; nothing if the row has no
   * posture.
   */
  Optional<double[]> angles(int row);

  /** "roaming" or "dwelling"; empty if the state is not known. */
  String state(int row);

  /** "crawl", "swim" or "still"; empty if the gait is not known. */
  default String gait(int row) {
    return "";
  }

  /** The width of the middle of the body, in the unit of places. */
  default double width(int row) {
    return Double.NaN;
  }

  /** The area of the body, in the square of that unit. */
  default double area(int row) {
    return Double.NaN;
  }

  /** The times at which its stimuli began, in seconds. */
  default List<Double> stimuli() {
    return List.of();
  }

  /** Whether its centroid is in a region of some name. */
  default boolean isIn(String region, int row) {
    return false;
  }

  /** One of {@link MeasureContext#features}, over its whole track. */
  default double feature(String name) {
    return Double.NaN;
  }
}
