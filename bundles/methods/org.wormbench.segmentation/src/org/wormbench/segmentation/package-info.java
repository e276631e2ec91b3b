/** The default segmenter, which weighs the evidence of place, time and looks. */
package org.wormbench.segmentation;
