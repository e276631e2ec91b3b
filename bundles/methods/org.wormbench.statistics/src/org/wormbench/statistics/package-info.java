/**
 * Tests, intervals, corrections and fits. Where SciPy or statsmodels has the same thing, the
 * results agree.
 */
package org.wormbench.statistics;
