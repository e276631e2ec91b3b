/** An example of a lab's bundle: a loader for its camera's files, and a segmenter for its rig. */
package org.example.reel;
