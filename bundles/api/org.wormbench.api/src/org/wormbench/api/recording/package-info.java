/** Recordings, their frames, and the service that opens them. */
package org.wormbench.api.recording;
