/** The parts of a recording of several worms, and their joining. */
package org.wormbench.tracking.parts;
