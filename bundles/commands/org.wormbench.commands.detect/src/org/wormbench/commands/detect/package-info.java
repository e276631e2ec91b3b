/** The commands that train a detector, run it and check it. */
package org.wormbench.commands.detect;
