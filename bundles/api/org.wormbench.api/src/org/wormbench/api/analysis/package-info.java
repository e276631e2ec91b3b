/**
 * Running analyses and reading their results, from a plug-in or from a program that embeds
 * Wormbench.
 */
package org.wormbench.api.analysis;
