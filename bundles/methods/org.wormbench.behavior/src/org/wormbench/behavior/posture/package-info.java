/** Analysis of postures: eigenworm modes, body waves, reversals and turns. */
package org.wormbench.behavior.posture;
