/**
 * The parts of the Faster R-CNN: its two networks, its anchors, what lies between them, and their
 * losses.
 */
package org.wormbench.detection.rcnn;
