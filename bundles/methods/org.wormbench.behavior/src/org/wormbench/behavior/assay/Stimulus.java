package org.wormbench.behavior.assay;

/**
 * A tap or a flash, on the clock of a recording. One that has no known duration ends when it
 * starts.
 */
public record Stimulus(double seconds, double endSeconds) {}
