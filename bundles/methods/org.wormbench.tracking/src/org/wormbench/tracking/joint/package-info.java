/** The default way through a clump: the worms' own body models, fitted together from both ends. */
package org.wormbench.tracking.joint;
