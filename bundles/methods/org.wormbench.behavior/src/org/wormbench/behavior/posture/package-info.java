/** What postures tell: eigenworm modes, body waves, reversals and turns. */
package org.wormbench.behavior.posture;
