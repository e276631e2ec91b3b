/** Whole jobs with their settings, result folders and reports. A front end calls nothing below. */
package org.wormbench.workflow;
