/** The built-in segmenters. docs/method.md explains them. */
package org.wormbench.imaging.segment;
