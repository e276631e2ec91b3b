/** Draws simulated worms and plates, for the demo and for tests whose truth is known. */
package org.wormbench.synthesis;
