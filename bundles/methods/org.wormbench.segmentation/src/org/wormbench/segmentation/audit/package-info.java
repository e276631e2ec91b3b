/** The audit, which holds a result against the images and against itself. */
package org.wormbench.segmentation.audit;
