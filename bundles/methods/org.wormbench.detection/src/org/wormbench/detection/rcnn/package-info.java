/** The parts of the Faster R-CNN: its networks, anchors, pooling, suppression and losses. */
package org.wormbench.detection.rcnn;
