/**
 * Evidence from appearance: a small network that gives each pixel's odds of body, midline and tip.
 */
package org.wormbench.segmentation.looks;
