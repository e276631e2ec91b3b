/** The gait, and the wave that runs along the body in it. */
package org.wormbench.behavior.wave;
