package org.wormbench.detection.rcnn;

import org.wormbench.imaging.boxes.Mark;

/**
 * A box before suppression.
 *
 * @param twin the odds, from 0 to 1, that a second object of its class has much the same box, as
 *     mating worms do
 */
public record Candidate(Mark mark, double twin) {}
