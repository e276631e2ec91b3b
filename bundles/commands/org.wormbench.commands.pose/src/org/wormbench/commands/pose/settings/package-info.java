/** The settings of {@code pose} and {@code track}. */
package org.wormbench.commands.pose.settings;
