/** A project: some recordings, what a user has said of each, and where their results are. */
package org.wormbench.project;
