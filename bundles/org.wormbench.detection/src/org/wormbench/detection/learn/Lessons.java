package org.wormbench.detection.learn;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.detection.rcnn.Example;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.boxes.Mark;

/** What a detector is trained on, and what it is checked on. Any thread may use it. */
public interface Lessons {
  /** A whole image in working pixels and units, with its true boxes. */
  record Check(Plane contrast, List<Mark> marks) {}

  /** Makes up a crop. */
  Example example(RandomGenerator random);

  /** The number of images to check on. */
  int checkCount();

  /** One of them. */
  Check check(int index);
}
