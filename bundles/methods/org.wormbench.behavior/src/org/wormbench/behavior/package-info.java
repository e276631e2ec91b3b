/**
 * From worms' places and postures to their states, events and summaries, after Hebert et al. 2021.
 */
package org.wormbench.behavior;
