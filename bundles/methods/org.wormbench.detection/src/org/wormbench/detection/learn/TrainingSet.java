package org.wormbench.detection.learn;

import java.util.List;
import java.util.random.RandomGenerator;
import org.wormbench.detection.rcnn.TrainingCrop;
import org.wormbench.imaging.Plane;
import org.wormbench.signal.geometry.ObjectBox;

/** A detector's training and validation data. Thread-safe. */
public interface TrainingSet {
  /** A whole image in working pixels and units, with its true boxes. */
  record Check(Plane contrast, List<ObjectBox> marks) {}

  /** A random training crop. */
  TrainingCrop example(RandomGenerator random);

  /** The number of images to check on. */
  int checkCount();

  /** One of them. */
  Check check(int index);
}
