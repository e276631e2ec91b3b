/**
 * Tierpsy's time series, from skeletons that are smoothed as it smooths them (Javer et al. 2018).
 */
package org.wormbench.features;
