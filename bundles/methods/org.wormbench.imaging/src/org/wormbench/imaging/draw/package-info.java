/** Frames as people see them: stretched in contrast, and with centerlines drawn on. */
package org.wormbench.imaging.draw;
