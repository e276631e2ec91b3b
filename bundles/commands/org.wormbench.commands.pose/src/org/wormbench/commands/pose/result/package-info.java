/** The files of a result folder of {@code pose} or {@code track}. */
package org.wormbench.commands.pose.result;
