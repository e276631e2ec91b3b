/** Tracking by centres alone, for worms that are too small or too seldom seen for a posture. */
package org.wormbench.tracking.centroid;
