/** A project: its recordings, their settings, and where their results are. */
package org.wormbench.project;
