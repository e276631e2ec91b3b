/** A user's corrections to poses, and how they are stored and applied. */
package org.wormbench.commands.pose.edits;
