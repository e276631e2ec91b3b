/** A long recording as overlapping parts, which are solved apart and joined. */
package org.wormbench.pose.parts;
