/** Proposes postures for each frame, and chooses one path through them in time. */
package org.wormbench.pose.path;
