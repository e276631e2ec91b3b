/** An example of a lab's bundle: a loader, a segmenter, a measure and a command. */
package org.example.reel;
