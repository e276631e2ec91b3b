/** {@code poses.h5}, read and written a sample at a time. */
package org.wormbench.io.tracks.poses;
