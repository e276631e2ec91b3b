/** A worm's posture and appearance, and the fit of one to an image. Lengths are in patch pixels. */
package org.wormbench.body.model;
