/** Simulated postures. Lengths are in body lengths, and curvatures in radians a body length. */
package org.wormbench.shapes;
