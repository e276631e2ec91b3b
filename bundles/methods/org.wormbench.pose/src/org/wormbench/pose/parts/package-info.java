/** The stored parts of one worm's recording, and their joining. */
package org.wormbench.pose.parts;
