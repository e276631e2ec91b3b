/**
 * What the methods for one worm and for several share. Here, a recording's times and sample frames.
 */
package org.wormbench.body;
