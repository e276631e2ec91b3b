/** One worm's places and postures over time, cleaned of tracking errors. */
package org.wormbench.behavior.trace;
