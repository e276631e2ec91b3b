package org.wormbench.api.segmentation;

import org.wormbench.api.recording.Frame;

/**
 * A user's word on what lies at one place of a frame. The frame may be from another recording of
 * the same rig.
 *
 * @param x in the frame's pixels
 * @param onWorm whether it is a worm, or something that must not be taken for one
 */
public record Click(Frame frame, double x, double y, boolean onWorm) {}
