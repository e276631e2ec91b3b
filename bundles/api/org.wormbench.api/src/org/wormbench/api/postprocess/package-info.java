/** The service that scores, orients, fills and smooths a series of predicted postures. */
package org.wormbench.api.postprocess;
