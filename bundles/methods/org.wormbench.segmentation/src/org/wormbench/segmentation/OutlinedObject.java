package org.wormbench.segmentation;

import java.util.function.Supplier;
import org.wormbench.api.segmentation.WormMask;

/**
 * An object of one frame that has been outlined.
 *
 * @param mask made when it is asked for
 */
record OutlinedObject(ObjectTraits traits, Supplier<WormMask> mask) {}
