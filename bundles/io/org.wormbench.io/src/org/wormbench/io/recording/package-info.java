/** What loaders share: the geometry and times of frames, and the joining of consecutive files. */
package org.wormbench.io.recording;
