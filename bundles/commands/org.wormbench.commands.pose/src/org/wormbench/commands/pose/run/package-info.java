/** The steps that {@code pose} and {@code track} take from their settings to their results. */
package org.wormbench.commands.pose.run;
