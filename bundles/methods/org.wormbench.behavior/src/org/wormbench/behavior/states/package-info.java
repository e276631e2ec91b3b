/** Roaming and dwelling, from the path of the centroid. */
package org.wormbench.behavior.states;
