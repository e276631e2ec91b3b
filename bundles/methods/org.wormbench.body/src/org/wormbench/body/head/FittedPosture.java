package org.wormbench.body.head;

import org.wormbench.api.geometry.Centerline;

/**
 * A fitted frame whose line may yet have to be turned round.
 *
 * @param line in the frame's pixels, starting at the end that was fitted as the model's first
 * @param endContrast how much worse the image fits with the ends exchanged, as a share of its error
 * @param labelVote 1 if a tracker's label starts at the same end, -1 if at the other, 0 if none
 * @param link how it follows from the posture before it
 */
public record FittedPosture(
    int frame,
    double seconds,
    Centerline line,
    double imageError,
    boolean coiled,
    double endContrast,
    int labelVote,
    PostureLink link) {}
