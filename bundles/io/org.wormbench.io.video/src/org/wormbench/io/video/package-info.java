/** Reads and writes video files through FFmpeg. */
package org.wormbench.io.video;
