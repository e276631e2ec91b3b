/** Analysis of postures: eigenworm modes, reversals and turns. */
package org.wormbench.behavior.posture;
