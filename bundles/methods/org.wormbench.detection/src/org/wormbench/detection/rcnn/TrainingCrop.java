package org.wormbench.detection.rcnn;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A crop to train on.
 *
 * @param unsure where the network is neither right nor wrong to see an object
 * @param lines the centerlines of the worms that have a known one
 * @param unlabelled the classes of which it may hold objects without a box
 */
public record TrainingCrop(
    float[] image,
    List<ObjectBox> marks,
    List<Bounds> unsure,
    Map<ObjectBox, Centerline> lines,
    Set<String> unlabelled) {
  /** One that has all its boxes, and no lines. */
  public TrainingCrop(float[] image, List<ObjectBox> marks, List<Bounds> unsure) {
    this(image, marks, unsure, Map.of(), Set.of());
  }
}
