/** The files of Tierpsy Tracker and of the Open Worm Movement Database. */
package org.wormbench.io.tierpsy;
