/** Trains a detector, on simulated plates or on a lab's own boxes. */
package org.wormbench.detection.learn;
