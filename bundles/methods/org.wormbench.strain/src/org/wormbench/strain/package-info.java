/** Tells strains apart from posture dynamics, after Javer et al. 2018. */
package org.wormbench.strain;
