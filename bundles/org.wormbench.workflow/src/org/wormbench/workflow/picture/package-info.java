/** Frames as people look at them: stretched in contrast, and with centerlines drawn on. */
package org.wormbench.workflow.picture;
