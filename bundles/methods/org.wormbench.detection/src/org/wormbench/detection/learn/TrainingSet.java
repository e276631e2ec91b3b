package org.wormbench.detection.learn;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.ObjectBox;

/** What a detector is trained on, and what it is checked on. Any thread may use it. */
public interface TrainingSet {
  /** A whole image in working pixels and units, with its true boxes. */
  record Check(Plane contrast, List<ObjectBox> marks) {}

  /** Makes up a crop. */
  TrainingCrop example(RandomGenerator random);

  /** The number of images to check on. */
  int checkCount();

  /** One of them. */
  Check check(int index);
}
