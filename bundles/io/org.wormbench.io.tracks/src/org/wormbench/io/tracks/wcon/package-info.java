/** WCON, the Worm tracker Commons Object Notation, read and written as a stream. */
package org.wormbench.io.tracks.wcon;
