/**
 * Cuts a recording into solo runs, in which a worm lies open and alone, and the clumps between
 * them.
 */
package org.wormbench.tracking.link;
