/** The commands about the installation: {@code doctor}, {@code plugins} and {@code workbench}. */
package org.wormbench.commands.system;
