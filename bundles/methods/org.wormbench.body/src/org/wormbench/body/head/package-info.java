/** Decides which end of the worm is its head, for each unbroken stretch of a track. */
package org.wormbench.body.head;
