package org.wormbench.statistics.experiment;

/**
 * A measure on which groups are compared.
 *
 * @param name that of its column
 * @param label its name on an axis, with its unit
 */
public record Variable(String name, String label) {}
