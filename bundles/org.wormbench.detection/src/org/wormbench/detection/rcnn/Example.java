package org.wormbench.detection.rcnn;

import java.util.List;
import org.wormbench.imaging.boxes.Bounds;
import org.wormbench.imaging.boxes.Mark;

/**
 * A crop to train on.
 *
 * @param unsure where an object is so cut off that the network is neither right nor wrong to see it
 */
public record Example(float[] image, List<Mark> marks, List<Bounds> unsure) {}
