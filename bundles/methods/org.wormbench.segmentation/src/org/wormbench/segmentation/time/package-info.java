/** Evidence from time: what stays put on the plate, and what moves against it. */
package org.wormbench.segmentation.time;
