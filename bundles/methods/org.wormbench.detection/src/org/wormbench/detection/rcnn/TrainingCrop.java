package org.wormbench.detection.rcnn;

import java.util.List;
import org.wormbench.signal.geometry.Bounds;
import org.wormbench.signal.geometry.ObjectBox;

/**
 * A crop to train on.
 *
 * @param unsure where an object is so cut off that the network is neither right nor wrong to see it
 */
public record TrainingCrop(float[] image, List<ObjectBox> marks, List<Bounds> unsure) {}
