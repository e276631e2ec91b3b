/** The measures of Bates et al. 2022 that need only boxes: eggs, development and ageing. */
package org.wormbench.detection.assay;
