/** The HTML reports of {@code pose} and {@code track}. */
package org.wormbench.commands.pose.report;
