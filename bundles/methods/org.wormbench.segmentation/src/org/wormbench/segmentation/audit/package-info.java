/** The audit, which checks a result against the images and for its own consistency. */
package org.wormbench.segmentation.audit;
