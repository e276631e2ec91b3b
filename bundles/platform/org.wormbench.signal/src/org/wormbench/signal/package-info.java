/**
 * Arithmetic on angles and on series in time. Where SciPy has the same thing, the results agree.
 */
package org.wormbench.signal;
