/** One worm's places and postures in time, cleared of a tracker's mistakes. */
package org.wormbench.behavior.trace;
