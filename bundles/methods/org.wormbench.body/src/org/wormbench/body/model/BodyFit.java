package org.wormbench.body.model;

/**
 * A posture fitted to one frame.
 *
 * @param error the share of the patch's energy that the drawn worm leaves unexplained
 * @param cost how unlikely the posture is from this frame alone: its error, bending and stretch, on
 *     a scale where 1 is barely noticeable and 50 is a misplaced tip
 */
public record BodyFit(Body body, double error, double cost) {}
