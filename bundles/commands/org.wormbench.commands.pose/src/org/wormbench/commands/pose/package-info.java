/** The commands {@code pose}, {@code track} and {@code demo}. */
package org.wormbench.commands.pose;
