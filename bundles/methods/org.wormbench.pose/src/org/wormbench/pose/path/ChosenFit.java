package org.wormbench.pose.path;

import org.wormbench.body.model.BodyFit;

/**
 * The posture chosen for one view.
 *
 * @param anchored whether it came straight from a skeleton or a label
 * @param endContrast how much worse the image fits with the ends exchanged, as a share of its error
 */
public record ChosenFit(WormView view, BodyFit fit, boolean anchored, double endContrast) {}
