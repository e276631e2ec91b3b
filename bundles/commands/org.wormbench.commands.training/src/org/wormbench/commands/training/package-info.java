/** Code shared by the commands that train or run networks, and the pretraining commands. */
package org.wormbench.commands.training;
