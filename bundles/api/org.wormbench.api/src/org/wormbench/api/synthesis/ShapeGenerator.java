package org.wormbench.api.synthesis;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.api.Progress;
import org.wormbench.api.Service;
import org.wormbench.api.geometry.Centerline;

/** The service that makes up postures. */
public interface ShapeGenerator extends Service {
  /** A distribution of postures. Several threads use it at once. */
  @FunctionalInterface
  interface Prior {
    /** A posture one unit long, anywhere, turned any way, and from either end. */
    Centerline sample(RandomGenerator random);

    /** What was learnt, for the user, such as "64 components". */
    default String description() {
      return "";
    }
  }

  /**
   * Makes the distribution. The same arguments give the same.
   *
   * @param library a lab's own postures, at any scale, which extend the generator's; may be empty
   */
  Prior prepare(List<Centerline> library, long seed, Progress progress);
}
