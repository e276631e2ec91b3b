/** The default segmenter, which combines evidence from place, time and appearance. */
package org.wormbench.segmentation;
