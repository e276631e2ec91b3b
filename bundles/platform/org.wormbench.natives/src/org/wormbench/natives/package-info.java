/** Wraps JavaCPP, OpenCV and FFmpeg as one bundle. A fragment holds each platform's libraries. */
package org.wormbench.natives;
