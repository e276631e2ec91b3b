package org.wormbench.detection.rcnn;

import org.wormbench.signal.geometry.ObjectBox;

/**
 * A box before suppression.
 *
 * @param twin the odds, from 0 to 1, that a second object of its class has much the same box, as
 *     mating worms do
 */
public record CandidateBox(ObjectBox mark, double twin) {}
