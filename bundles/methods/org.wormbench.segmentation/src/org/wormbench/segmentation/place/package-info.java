/** Evidence from place: the arena, wells and chambers. */
package org.wormbench.segmentation.place;
