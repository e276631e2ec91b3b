/** Images as flat arrays, the OpenCV operations on them, and the patch that a body is fitted to. */
package org.wormbench.imaging;
