/** What the commands that train or run a network share, and the command that makes a starter. */
package org.wormbench.commands.training;
