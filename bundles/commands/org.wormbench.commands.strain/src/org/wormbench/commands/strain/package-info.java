/** The commands that tell strains apart. */
package org.wormbench.commands.strain;
