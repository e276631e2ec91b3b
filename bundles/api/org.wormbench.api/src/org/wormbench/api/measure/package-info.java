/**
 * The service that adds columns to the tables of {@code behavior} and to its comparisons of groups.
 */
package org.wormbench.api.measure;
