/** The parts of a report that show the frames of a worm, and the report of corrected poses. */
package org.wormbench.commands.pose.report.frames;
