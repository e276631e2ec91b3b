/** Geometry, segmentation and the classical skeleton. */
package org.wormbench.tests.imaging;
