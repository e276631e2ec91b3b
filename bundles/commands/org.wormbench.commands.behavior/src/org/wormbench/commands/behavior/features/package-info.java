/** The {@code features} command, and the files that it writes as Tierpsy would. */
package org.wormbench.commands.behavior.features;
