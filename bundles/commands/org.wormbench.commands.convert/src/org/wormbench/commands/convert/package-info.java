/** The commands that say what a file holds, and turn it into another kind. */
package org.wormbench.commands.convert;
