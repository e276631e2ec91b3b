/** Centerlines through time in one form, which every format is read into and written from. */
package org.wormbench.io.tracks;
