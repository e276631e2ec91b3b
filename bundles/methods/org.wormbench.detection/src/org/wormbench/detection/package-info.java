/**
 * Finds worms and eggs as boxes, with the Faster R-CNN of Ren et al. 2015 as Bates et al. 2022 use
 * it.
 */
package org.wormbench.detection;
