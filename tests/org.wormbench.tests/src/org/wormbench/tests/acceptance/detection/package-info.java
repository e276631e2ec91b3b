/** The detector, its files of boxes, and the assays. */
package org.wormbench.tests.acceptance.detection;
