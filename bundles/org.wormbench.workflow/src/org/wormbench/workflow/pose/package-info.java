/** The job of the {@code pose} command, and the demo that runs it on a simulated recording. */
package org.wormbench.workflow.pose;
