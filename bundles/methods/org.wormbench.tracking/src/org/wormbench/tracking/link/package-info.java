/**
 * Cuts a recording into stretches in which a worm lies open and alone, and the tangles between
 * them.
 */
package org.wormbench.tracking.link;
