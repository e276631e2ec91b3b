package org.wormbench.pose.path;

import org.wormbench.pose.body.Fit;

/**
 * The posture chosen for one view.
 *
 * @param anchored whether it came straight from a skeleton or a label
 * @param endContrast how much worse the image fits with the ends exchanged, as a share of its error
 */
public record Choice(View view, Fit fit, boolean anchored, double endContrast) {}
