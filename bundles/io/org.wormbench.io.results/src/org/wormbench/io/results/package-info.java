/** Writes results as HDF5, CSV and WCON. docs/results.md describes each file. */
package org.wormbench.io.results;
